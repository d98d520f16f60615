# shellcheck shell=bash
# What the launchers of a checkout and of the archive share. Keep to bash 3.2 and POSIX tools, which macOS has.
# The caller defines folder_of, and sets root to the folder that holds config/.

min_java=17

fail() {
  echo "rayfade: $*" >&2
  exit 1
}

# Sets version to a Java home's major version, or 0, without starting it.
read_version() {
  local line pattern='^JAVA_VERSION="?([0-9]+)'
  version=0
  [[ -x $1/bin/java && -r $1/release ]] || return 0
  while IFS= read -r line || [[ -n $line ]]; do
    if [[ $line =~ $pattern ]]; then version=${BASH_REMATCH[1]}; fi
  done <"$1/release"
}

# Sets run_home to the newest Java, and build_home to the oldest JDK, whose classes run on all the others.
find_java() {
  local home on_path='' newest=0 oldest=9999
  run_home='' build_home=''
  if home=$(command -v java); then on_path=$(folder_of "$home")/..; fi
  for home in "${RAYFADE_JAVA_HOME:-}" "${JAVA_HOME:-}" "$on_path" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* \
    /opt/java/* {,"${HOME:-}"}/Library/Java/JavaVirtualMachines/*/Contents/Home \
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
    [[ -n $home ]] || continue
    read_version "$home"
    ((version >= min_java)) || continue
    if ((version > newest)); then newest=$version run_home=$home; fi
    if [[ -x $home/bin/javac ]] && ((version < oldest)); then oldest=$version build_home=$home; fi
  done
  if [[ -n ${RAYFADE_JAVA_HOME:-} ]]; then
    read_version "$RAYFADE_JAVA_HOME"
    ((version >= min_java)) || fail "RAYFADE_JAVA_HOME=$RAYFADE_JAVA_HOME is not a JDK $min_java or newer"
    run_home=$RAYFADE_JAVA_HOME
  fi
  [[ -n $run_home ]] || fail "found no JDK $min_java or newer; install one, or set RAYFADE_JAVA_HOME"
}

# A class-data archive halves the start-up. Java ignores one that is unusable, so a failure here only costs that.
make_archive() {
  head -c 800 /dev/zero | "${java[@]}" "-XX:DumpLoadedClassList=$archive.$$.list" dev.rayfade.cli.Main \
    emulate --model veh-a --sample-rate 7.68M --snr 9 --report "$archive.$$.json" - "$archive.$$.sigmf-meta" || true
  # These lines make JDK 24 and later leave out the classes of older libraries, such as picocli.
  sed -i.bak '/^@cp /d' "$archive.$$.list" || true
  "${java[@]}" -Xshare:dump "-XX:SharedClassListFile=$archive.$$.list" "-XX:SharedArchiveFile=$archive.$$" ||
    : >"$archive.$$"
  mv -f "$archive.$$" "$archive"
  rm -f "$archive.$$".*
}

# Usage: launch JAR_FOLDER CACHE_FOLDER ARGUMENTS...
launch() {
  local lib=$1 cache=$2 terminal=false java archive
  shift 2
  java=("$run_home/bin/java" "@$root/config/jvm.options" "@$root/config/jit.options" -cp "$lib/*")
  # Java leaves AVX-512 unused on the first Skylake servers, where it makes the kernels half as fast again.
  if grep -qs avx512vl /proc/cpuinfo; then java+=(-XX:UseAVX=3); fi
  # PoCL's SIGFPE handler breaks Java's integer division by zero.
  export POCL_SIGFPE_HANDLER=0
  # The SIGSEGV handler of Intel's CPU runtime ends Java, which uses that signal in its normal work.
  export CL_DISABLE_STACK_TRACE=1

  archive=$cache/classes-$({ cat "$run_home/release" && ls -ln "$lib"/*.jar; } | cksum | tr ' ' -).jsa
  if [[ ! -e $archive ]] && mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]]; then
    # Standard input and output may be carrying samples.
    make_archive </dev/null >/dev/null 2>&1 || true
  fi

  # Linux pipes hold 64 KiB, which would cut a stream into small blocks. Java cannot enlarge them (F_SETPIPE_SZ).
  if [[ $OSTYPE == linux* && (-p /dev/stdin || -p /dev/stdout) ]]; then
    perl -e 'fcntl($_, 1031, 1 << 20) for *STDIN, *STDOUT' 2>/dev/null || true
  fi

  if [[ -t 2 ]]; then terminal=true; fi
  set -f
  # shellcheck disable=SC2086 # The options are split at spaces on purpose.
  exec "${java[@]}" "-XX:SharedArchiveFile=$archive" "-Drayfade.terminal=$terminal" ${RAYFADE_JAVA_OPTS:-} \
    dev.rayfade.cli.Main "$@"
}
