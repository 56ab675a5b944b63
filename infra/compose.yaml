# A session cluster with two TaskManagers. All containers see the folder $DATA as /data, where the
# user flink (9999) must be able to write.
# NOT RUN: no container engine was available. See docs/operations.md.
#
#   mvn package -DskipTests
#   export DATA=/srv/speech
#   docker compose -f infra/compose.yaml up --build -d
#   docker compose -f infra/compose.yaml run --rm client \
#     speechbeam transcode /data/calls --output /data/out --to amr --flinkMaster=jobmanager:8081
x-flink: &flink
  image: speechbeam
  volumes:
    - ${DATA:?set DATA to the folder with the recordings}:/data
  environment:
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      taskmanager.numberOfTaskSlots: 2
      taskmanager.memory.process.size: 3g
      taskmanager.memory.jvm-metaspace.size: 512m
      taskmanager.memory.managed.fraction: 0.1
      env.java.opts.taskmanager: --add-modules=jdk.incubator.vector
      execution.checkpointing.dir: file:///data/checkpoints
      execution.checkpointing.savepoint-dir: file:///data/savepoints

services:
  jobmanager:
    <<: *flink
    build: .
    command: jobmanager
    ports:
      # Whoever reaches this port can run code on the cluster.
      - 127.0.0.1:8081:8081

  taskmanager:
    <<: *flink
    command: taskmanager
    depends_on: [jobmanager]
    restart: unless-stopped
    deploy:
      replicas: 2

  client:
    <<: *flink
    command: speechbeam --help
    profiles: [client]
