# shellcheck shell=bash
# What the launchers of a checkout and of the archive share. Keep to bash 3.2 and POSIX tools, which macOS has.
# The caller defines folder_of, and sets root to the folder that holds config/.

min_java=17

fail() {
  echo "rayfade: $*" >&2
  exit 1
}

# Sets version to a Java home's major version, or 0, and hotspot to 1 or 0, without starting it. OpenJ9, Zero and
# GraalVM are not known to compile the Vector API.
read_version() {
  local line
  version=0 hotspot=0
  [[ -x $1/bin/java && -r $1/release ]] || return 0
  if [[ -d $1/lib/server && ! -d $1/lib/j9vm ]]; then hotspot=1; fi
  while IFS= read -r line || [[ -n $line ]]; do
    case $line in
      JAVA_VERSION=*) if [[ $line =~ [0-9]+ ]]; then version=${BASH_REMATCH[0]}; fi ;;
      GRAALVM_VERSION=* | JVM_VARIANT=*[Jj]9* | JVM_VARIANT=*[Zz]ero*) hotspot=0 ;;
    esac
  done <"$1/release"
}

# Sets run_home to the newest HotSpot, or else the newest Java, and build_home to the oldest JDK, whose classes run on
# all the others.
# shellcheck disable=SC2034 # The launcher of a checkout uses build_home.
find_java() {
  local home on_path='' best=0 oldest=9999
  run_home='' build_home=''
  if home=$(command -v java); then on_path=$(folder_of "$home")/..; fi
  for home in "${RAYFADE_JAVA_HOME:-}" "${JAVA_HOME:-}" "$on_path" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* \
    /opt/java/* {,"${HOME:-}"}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    [[ -n $home ]] || continue
    read_version "$home"
    ((version >= min_java)) || continue
    if ((1000 * hotspot + version > best)); then best=$((1000 * hotspot + version)) run_home=$home; fi
    if [[ -x $home/bin/javac ]] && ((version < oldest)); then oldest=$version build_home=$home; fi
  done
  if [[ -n ${RAYFADE_JAVA_HOME:-} ]]; then
    read_version "$RAYFADE_JAVA_HOME"
    ((version >= min_java)) || fail "RAYFADE_JAVA_HOME=$RAYFADE_JAVA_HOME is not a JDK $min_java or newer"
    run_home=$RAYFADE_JAVA_HOME
  fi
  [[ -n $run_home ]] || fail "found no JDK $min_java or newer; install one, or set RAYFADE_JAVA_HOME"
}

# Succeeds if the user's flags, or a file of flags that they name, match a pattern.
user_flags_match() {
  local word pattern=$1
  local flags="${RAYFADE_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  for word in $flags; do
    case $word in
      @*) word=${word#@} ;;
      -XX:VMOptionsFile=* | -XX:Flags=*) word=${word#*=} ;;
      *) continue ;;
    esac
    if [[ -f $word && -r $word ]]; then flags+=$(sed 's/#.*//' <"$word"); fi
  done
  [[ $flags =~ $pattern ]]
}

# A class-data archive halves the start-up. Java ignores one that is unusable, so a failure here only costs that.
make_archive() (
  # The archive outlasts this run's settings.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  work=$(mktemp -d "$archive.XXXXXX") || exit
  trap 'rm -rf "$work"' EXIT
  "${java[@]}" "-XX:DumpLoadedClassList=$work/loaded" dev.rayfade.cli.ClassTour "$work"
  # @cp lines make JDK 24 and later leave out older libraries, such as picocli.
  sed -e '/^@cp /d' -e '/ source: /d' -e 's/ id: .*//' "$work/loaded" >"$work/classes"
  "${java[@]}" --add-modules=jdk.incubator.vector -Xshare:dump "-XX:SharedClassListFile=$work/classes" \
    "-XX:SharedArchiveFile=$work/archive" || : >"$work/archive"
  mv -f "$work/archive" "$archive"
)

# Usage: launch JAR_FOLDER CACHE_FOLDER ARGUMENTS...
launch() {
  local lib=$1 cache=$2 terminal=false java archive
  shift 2
  java=("$run_home/bin/java" "@$root/config/jvm.options" "@$root/config/jit.options" -cp "$lib/*")
  # Java leaves AVX-512 unused on the first Skylake servers, where it makes the kernels half as fast again.
  if grep -qs avx512vl /proc/cpuinfo; then java+=(-XX:UseAVX=3); fi
  # In the plain locale of containers and cron jobs, Java could not spell a file's name with an accent.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C.UTF-8) ;;
    *[Uu][Tt][Ff]*8*) [[ $OSTYPE != linux* || $(locale charmap 2>/dev/null) == UTF-8 ]] || export LC_ALL=C.UTF-8 ;;
    C | POSIX) export LC_ALL=C.UTF-8 ;;
  esac
  # PoCL's SIGFPE handler breaks Java's integer division by zero.
  export POCL_SIGFPE_HANDLER=0
  # The SIGSEGV handler of Intel's CPU runtime ends Java, which uses that signal in its normal work.
  export CL_DISABLE_STACK_TRACE=1

  archive=$({ echo "$(<"$run_home/release")" && ls -ln "$lib"/*.jar "$root/config/jvm.options"; } | cksum)
  archive=$cache/classes-${archive// /-}.jsa
  if [[ ! -e $archive ]] && mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]]; then
    # Standard input and output may be carrying samples.
    make_archive </dev/null >/dev/null 2>&1 || true
  fi
  # Naming an archive that is not there would cost the JDK's own too.
  if [[ -s $archive ]]; then java+=("-XX:SharedArchiveFile=$archive"); fi

  # Linux pipes hold 64 KiB, which would cut a stream into small blocks. Java cannot enlarge them (F_SETPIPE_SZ).
  if [[ $OSTYPE == linux* && (-p /dev/stdin || -p /dev/stdout) ]]; then
    perl -e 'fcntl($_, 1031, 1 << 20) for *STDIN, *STDOUT' 2>/dev/null || true
  fi

  if [[ -t 2 ]]; then terminal=true; fi
  set -f
  # Java refuses to start with two collectors.
  if user_flags_match '\+Use(G1|Parallel|Z|Shenandoah|Epsilon)GC'; then
    java+=(-XX:-UseSerialGC)
  elif [[ ${1:-} == stream || ${1:-} == panel ]] && ! user_flags_match '-Xm[snx]|HeapSize|NewSize|RAM'; then
    java+=("@$root/config/live.options")
  fi
  # shellcheck disable=SC2086 # The options are split at spaces on purpose.
  exec "${java[@]}" "-Drayfade.terminal=$terminal" ${RAYFADE_JAVA_OPTS:-} dev.rayfade.cli.Main "$@"
}
