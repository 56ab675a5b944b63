# Flink with Speechbeam: the command on the PATH, and the job jar in usrlib for application mode.
# NOT RUN: no container engine was available. See docs/operations.md.
#
#   mvn package -DskipTests && docker build -t speechbeam infra
FROM flink:2.1-java17 AS unpacked
ADD target/speechbeam-*.tar.gz /unpacked/
RUN mv /unpacked/speechbeam-* /opt/speechbeam

FROM flink:2.1-java17
COPY --from=unpacked /opt/speechbeam /opt/speechbeam
# The plugin lets Flink keep checkpoints in gs://. Speechbeam's own reading and writing needs none.
RUN ln -s /opt/speechbeam/bin/speechbeam /usr/local/bin/speechbeam \
    && mkdir -p /opt/flink/usrlib /opt/flink/plugins/gs-fs-hadoop /data \
    && ln -s /opt/speechbeam/flink/speechbeam-job.jar /opt/flink/usrlib/ \
    && ln -s /opt/flink/opt/flink-gs-fs-hadoop-*.jar /opt/flink/plugins/gs-fs-hadoop/ \
    && chown flink:flink /data
