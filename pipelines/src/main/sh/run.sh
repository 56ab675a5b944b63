# shellcheck shell=bash disable=SC2154
# Starts the JVM for a command. The script that sources this sets `lib`, the folder of jars, and
# `cache`, a folder for class-data caches that need not exist or be writable.
#
# No option here changes a result. SPEECHBEAM_OPTS comes last, and so overrides any of them.

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
  { echo "speechbeam: needs Java 17 or later; set JAVA_HOME" >&2; exit 1; }
jar=$lib/speechbeam.jar
options=()

# Java reads file names in the locale's encoding, and would mangle all but ASCII in the C locale.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
esac

# A command either runs a Flink job ("engine") or works by itself ("files").
words=("$@")
while [[ ${words[0]:-} =~ ^(-v|--verbose)$ ]]; do words=("${words[@]:1}"); done
command=${words[0]:-}
input=${words[1]:-}
case $command in
  transcode | study | stream) kind=engine ;;
  *) kind=files ;;
esac

choose_messages() {
  # The JVM's own messages go to standard error, because standard output may carry audio.
  options+=(-XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=error:stderr -XX:-UsePerfData)
  # Flink uses sun.misc.Unsafe, of which Java 24 warns. Java 17 does not know the option.
  if [[ $kind == engine ]]; then
    options+=(-XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow)
  fi
  # Java cannot tell whether standard error is a terminal, on which to draw a progress bar.
  local terminal=false
  if [[ -t 2 && ${TERM:-dumb} != dumb ]]; then terminal=true; fi
  options+=("-Dspeechbeam.terminal=$terminal")
}

choose_collector() {
  if [[ "${SPEECHBEAM_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" =~ \+Use[A-Za-z0-9]+GC ]]; then
    return # The user has chosen one, and two would be an error.
  elif [[ $kind == engine ]]; then
    options+=(-XX:+UseParallelGC)
  else
    options+=(-XX:+UseSerialGC -Xmn16m)
  fi
}

is_short_file() {
  [[ $command =~ ^(convert|inspect)$ && -f $input && -r $input && $input != *.gz ]] &&
    (($(wc -c <"$input") < 250000))
}

# These shorten the warm-up. Once warm, the codecs are about as fast without them.
choose_compiler() {
  # A short file is done before the optimizing compiler would pay. Without it, vector code is slow.
  if [[ -z ${SPEECHBEAM_OPTS:-} ]] && is_short_file; then
    options+=(-XX:TieredStopAtLevel=1 -XX:Tier3InvocationThreshold=60 -Dspeechbeam.vector=false)
    return
  fi
  # A vector kernel is very slow until it is optimized. Have that done early, and only once.
  local kernels='io.speechbeam.codec.internal.kernels.Vector*::*'
  options+=(-XX:CompileCommand=quiet
    "-XX:CompileCommand=CompileThresholdScaling,$kernels,0.05"
    "-XX:CompileCommand=dontinline,$kernels")
  # The codecs' loops are short, so optimizing a method in mid-loop as well would be wasted.
  options+=(-XX:Tier4BackEdgeThreshold=10000000)
  # Their loops are also vectorized by hand. Less inlining and unrolling lets the compiler end sooner.
  if [[ $command =~ ^(convert|transcode)$ ]]; then
    options+=(-XX:InlineSmallCode=500 -XX:-UseSuperWord -XX:LoopUnrollLimit=16)
  fi
  # A job's workers keep every core busy, so there the compiler's time counts for still more.
  if [[ $command == transcode ]]; then options+=(-XX:FreqInlineSize=100); fi
  # On a single core, running slow code only takes time from the compiler that is replacing it.
  if [[ $command == convert && $(nproc 2>/dev/null) == 1 ]]; then options+=(-Xbatch); fi
}

# A class-data cache holds the classes of a kind of command, parsed and verified, and halves the
# start-up. There is one for each kind and each Java.
class_data=$cache/$kind${java//[^A-Za-z0-9]/_}.jsa

has_current_class_data() {
  local file
  for file in "$lib"/speechbeam*.jar "$java"; do
    [[ $class_data -nt $file ]] || return 1
  done
}

# Rehearses the commands in the folder `work` to list their classes, and then stores those.
make_class_data() {
  local work=$class_data.work
  # The folder is also the lock. One that is an hour old was left by a process that was killed.
  find "$work" -maxdepth 0 -mmin +60 -exec rm -rf {} + || true
  mkdir -p "$cache" && mkdir "$work" && touch "$work/began" || return
  nice -n 19 "$java" "${options[@]}" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$work/all" \
    -Dspeechbeam.rehearsal="$work" -jar "$jar" "$kind" || true
  # Classes that Flink loads from a temporary jar cannot be stored.
  grep -v ' source: ' "$work/all" >"$work/lasting" || true
  # An empty file records that this Java cannot make a cache, so that it is not tried again.
  nice -n 19 "$java" -Xshare:dump --add-modules=jdk.incubator.vector -cp "$jar" \
    -XX:SharedClassListFile="$work/lasting" -XX:SharedArchiveFile="$work/new" ||
    { rm -f "$work/new" && touch "$work/new"; }
  # It gets the time at which it was begun, so that jars built since then outdate it.
  touch -r "$work/began" "$work/new" && mv -f "$work/new" "$class_data"
  rm -rf "$work"
}

# Runs a function in the background, where it holds none of the caller's pipes open.
detach() {
  (
    trap '' HUP
    for descriptor in /dev/fd/*; do eval "exec ${descriptor##*/}>&-"; done
    "$1" </dev/null >/dev/null 2>&1 &
  ) 2>/dev/null || true
}

choose_messages
choose_collector
if has_current_class_data; then
  if [[ -s $class_data ]]; then options+=(-XX:SharedArchiveFile="$class_data" '-Xlog:cds*=off:stderr'); fi
elif [[ ${SPEECHBEAM_CLASS_DATA:-on} != off ]]; then
  detach make_class_data # This command goes ahead without one.
fi
choose_compiler

read -r -a own <<<"${SPEECHBEAM_OPTS:-}"
exec "$java" "${options[@]}" ${own[@]+"${own[@]}"} -jar "$jar" "$@"
