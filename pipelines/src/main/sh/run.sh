# shellcheck shell=bash disable=SC2154
# Starts the JVM for a command. The script that sources this sets `lib`, the folder of jars, and
# `cache`, a folder for class-data archives that need not exist or be writable.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
java=$(command -v "$java") || { echo "speechbeam: needs Java 17 or later; set JAVA_HOME" >&2; exit 1; }
jar=$lib/speechbeam.jar

# Java reads file names in the locale's encoding, and would mangle all but ASCII in the C locale.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

kind=files
for word in "$@"; do
  case $word in
    -v | --verbose) ;;
    transcode | study | stream) kind=engine; break ;;
    *) break ;;
  esac
done

# The JVM's own warnings go to standard error, because standard output may carry audio.
options=(-XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=error:stderr -Xshare:auto -XX:-UsePerfData)
# A vector kernel is slow until it is compiled: have that done early, and once, not in each caller.
kernels='io.speechbeam.codec.internal.kernels.Vector*::*'
options+=(-XX:Tier4BackEdgeThreshold=10000000 -XX:CompileCommand=quiet "-XX:CompileCommand=dontinline,$kernels"
  "-XX:CompileCommand=CompileThresholdScaling,$kernels,0.05")
if [[ $kind == engine ]]; then
  options+=(-XX:+UseParallelGC -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow)
else
  options+=(-XX:+UseSerialGC -Xmn16m)
fi
# The codecs' loops are short or vectorized by hand; with these the compiler is done a third sooner.
if [[ ${1:-} == convert || ${1:-} == transcode ]]; then
  options+=(-XX:InlineSmallCode=500 -XX:-UseSuperWord -XX:LoopUnrollLimit=16)
fi
read -r -a own <<<"${SPEECHBEAM_OPTS:-}"
# A collector that the user chose replaces ours; two would be an error.
if [[ "${SPEECHBEAM_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" =~ \+Use[A-Za-z0-9]+GC ]]; then
  options=("${options[@]/#-XX:+Use*GC/-Xshare:auto}")
fi

# A class-data archive halves the start-up. It is made once for each JVM and build.
archive=$cache/$kind${java//[^A-Za-z0-9]/_}.jsa
is_current() {
  local file
  for file in "$lib"/speechbeam*.jar "$java"; do
    [[ $archive -nt $file ]] || return 1
  done
}
if [[ ${SPEECHBEAM_CLASS_DATA:-on} != off ]] && ! is_current && mkdir -p "$cache" 2>/dev/null &&
  scratch=$(mktemp -d "$cache/new.XXXXXX" 2>/dev/null); then
  [[ $kind == files || ! -t 2 ]] || echo "speechbeam: preparing for quicker starts, this once" >&2
  {
    "$java" "${options[@]}" -XX:DumpLoadedClassList="$scratch/classes" -Dspeechbeam.rehearsal="$scratch" \
      -jar "$jar" "$kind"
    # Later JVMs cannot dump the classes that Flink loads from a temporary jar.
    grep -v ' source: ' "$scratch/classes" >"$scratch/lasting"
    "$java" -Xshare:dump -XX:SharedClassListFile="$scratch/lasting" -XX:SharedArchiveFile="$scratch/archive" \
      -cp "$jar" || rm -f "$scratch/archive"
  } </dev/null >/dev/null 2>&1 || true
  # An empty file records that this JVM cannot make one.
  [[ -f $scratch/archive ]] || : >"$scratch/archive"
  mv -f "$scratch/archive" "$archive"
  rm -rf "$scratch"
fi
if [[ -s $archive ]] && is_current; then options+=(-XX:SharedArchiveFile="$archive" "-Xlog:cds*=off:stderr"); fi

# A short file is done before the optimizing compiler, or verifying our own jars, would pay.
if [[ ${1:-} =~ ^(convert|inspect)$ && -z ${SPEECHBEAM_OPTS:-} && -f ${2:-} && -r $2 && $2 != *.gz ]] &&
  (($(wc -c <"$2") < 250000)); then
  options+=(-XX:TieredStopAtLevel=1 -XX:Tier3InvocationThreshold=60 -Dspeechbeam.vector=false
    -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote -XX:-PrintWarnings)
fi

terminal=false
if [[ -t 2 && ${TERM:-dumb} != dumb ]]; then terminal=true; fi
exec "$java" "${options[@]}" -Dspeechbeam.terminal=$terminal ${own[@]+"${own[@]}"} -jar "$jar" "$@"
