# A live job for the Flink Kubernetes Operator. Put in your own image, bucket and broker.
# NOT RUN: it was only checked against the operator's schema. See docs/operations.md.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: speechbeam-stream
spec:
  image: registry.example.com/speechbeam:0.1.0
  flinkVersion: v2_1
  # It needs access to the bucket, for instance through workload identity.
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.jvm-metaspace.size: 512m
    taskmanager.memory.managed.fraction: "0.1"
    env.java.opts.taskmanager: --add-modules=jdk.incubator.vector
    execution.checkpointing.dir: gs://example-bucket/speechbeam/checkpoints
    execution.checkpointing.savepoint-dir: gs://example-bucket/speechbeam/savepoints
    high-availability.type: kubernetes
    high-availability.storageDir: gs://example-bucket/speechbeam/ha
  jobManager:
    resource:
      cpu: 1
      memory: 2048m
  taskManager:
    resource:
      cpu: 2
      memory: 3072m
  job:
    jarURI: local:///opt/flink/usrlib/speechbeam-job.jar
    entryClass: io.speechbeam.pipelines.Main
    # No --resume: the operator names the savepoint.
    args:
      - stream
      - --source=kafka://kafka:9092/calls
      - --sink=kafka://kafka:9092/calls-ulaw
      - --to=ulaw
    parallelism: 4
    upgradeMode: savepoint
