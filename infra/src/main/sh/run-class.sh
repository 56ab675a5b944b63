# shellcheck shell=bash disable=SC2154
# Builds the infra module and runs its class `main` with the arguments of the script that sources this.
set -euo pipefail

root=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")/../../../.." && pwd)
export NO_GCE_CHECK=true GCE_METADATA_HOST=127.0.0.1:9

"$root/speechbeam" --version >/dev/null
(cd "$root" && mvn -B -q -pl infra -am test-compile dependency:build-classpath \
  -DincludeScope=runtime -Dmdep.outputFile=target/classpath) >&2

exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" --add-modules=jdk.incubator.vector -Dspeechbeam.root="$root" \
  -Dorg.slf4j.simpleLogger.defaultLogLevel=error \
  -cp "$root/infra/target/classes:$(<"$root/infra/target/classpath")" "$main" "$@"
