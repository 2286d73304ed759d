# shellcheck shell=bash
# Finds Java and starts one of the programs. JAVA_HOME picks the JVM, and IRSD_JAVA_OPTS adds flags.
# IRSD_DRIVERS adds jars with board drivers, as a class path.

readonly OLDEST_JAVA=17

fail() {
  printf '%s: %s\n' "$program" "$1" >&2
  exit 1
}

# Reads the JDK's release file where there is one, which saves starting a JVM.
java_major_version() {
  local binary about pattern='(JAVA_VERSION=|version )"(1\.)?([0-9]+)'
  binary=$(readlink -f -- "$1")
  if [[ -r ${binary%/bin/java}/release ]]; then
    about=$(<"${binary%/bin/java}/release")
  else
    about=$("$1" -version 2>&1 </dev/null) || true
  fi
  if [[ $about =~ $pattern ]]; then echo "${BASH_REMATCH[3]}"; fi
}

find_java() {
  local java version advice="install Java $OLDEST_JAVA or newer (on Debian: apt install default-jdk-headless)"
  if [[ -n ${JAVA_HOME:-} ]]; then
    java=$JAVA_HOME/bin/java
    [[ -x $java ]] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"
  else
    java=$(command -v java) || fail "Java was not found; $advice"
  fi
  version=$(java_major_version "$java")
  [[ -n $version ]] || fail "$java does not give its version; $advice"
  ((version >= OLDEST_JAVA)) || fail "$java is Java $version; $advice, or set JAVA_HOME"
  printf '%s\n' "$java"
}

# Java would print a warning if it were asked for them in vain.
has_huge_pages() {
  local setting=/sys/kernel/mm/transparent_hugepage/enabled
  [[ -r $setting && $(<"$setting") != *'[never]'* ]]
}

# launch DEPLOY_FOLDER PROGRAM MODULE MAIN_CLASS [ARGUMENT...]
launch() {
  local deploy=$1 program=$2 module=$3 main_class=$4
  shift 4
  local root=${deploy%/*} drivers=${IRSD_DRIVERS:+:$IRSD_DRIVERS} java flags extra_flags

  # In the C locale, which services and containers get, Java cannot open a non-ASCII path.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) export LC_ALL=C.UTF-8 ;;
  esac
  java=$(find_java) || exit

  if [[ -d $deploy/lib/jars ]]; then
    flags=(
      "@$deploy/lib/jvm.options" -cp "$deploy/lib/jars/*$drivers"
      "-DjSerialComm.library.path=$deploy/lib/native"
      "-Djna.boot.library.path=$deploy/lib/native/com/sun/jna/linux-${HOSTTYPE/_/-}"
      "-Djava.library.path=$deploy/lib/native/META-INF/native"
    )
  else
    # shellcheck source=deploy/lib/checkout.sh
    source "$deploy/lib/checkout.sh"
    ensure_built "$root" "$module"
    flags=("@$root/daemon/src/main/resources/dev/irsd/jvm.options" -cp "$(classpath_of "$root" "$module")$drivers")
  fi

  # A large frame crosses hundreds of small pages, and a virtual machine is slow to look each one up.
  if has_huge_pages; then flags+=(-XX:+UseTransparentHugePages); fi

  read -r -d '' -a extra_flags <<<"${IRSD_JAVA_OPTS:-}" || true
  exec "$java" "${flags[@]}" "${extra_flags[@]}" "$main_class" "$@"
}
