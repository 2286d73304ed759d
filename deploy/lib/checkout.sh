# shellcheck shell=bash
# Keeps a checkout's build up to date for launch.sh. Every `mvn package` rewrites
# MODULE/target/classpath.txt, so that file's date is the date of the last build.

readonly MODULES_IN_BUILD_ORDER=(proto firmware-bridge daemon hil-sim)

# classpath_of ROOT MODULE
classpath_of() {
  local target=$1/$2/target jar newest=
  for jar in "$target"/irsd-"$2"-*[0-9].jar "$target"/irsd-"$2"-*-SNAPSHOT.jar; do
    if [[ $jar -nt $newest ]]; then newest=$jar; fi
  done
  printf '%s:%s' "${newest:-$target/irsd-$2.jar}" "$(<"$target/classpath.txt")"
}

# is_built ROOT MODULE
is_built() {
  local root=$1 stamp=$1/$2/target/classpath.txt classpath jars jar module
  local inputs=("$root/pom.xml")
  [[ -s $stamp ]] || return 1
  classpath=$(classpath_of "$root" "$2")
  # A copied checkout would otherwise run the original's jars.
  [[ $classpath == *"$root/proto/target/"* ]] || return 1
  IFS=: read -r -a jars <<<"$classpath"
  for jar in "${jars[@]}"; do
    [[ -e $jar ]] || return 1
  done
  for module in "${MODULES_IN_BUILD_ORDER[@]}"; do
    inputs+=("$root/$module/pom.xml" "$root/$module/src/main")
    [[ $module != "$2" ]] || break
  done
  # Folders count too: deleting or renaming a file renews its folder's date.
  [[ -z $(find "${inputs[@]}" -newer "$stamp" -print -quit) ]]
}

# build ROOT MODULE
build() {
  local root=$1 module=$2 started=$1/$2/target/build-started
  command -v mvn >/dev/null ||
    fail "Maven is needed to build this checkout (on Debian: apt install maven default-jdk-headless)"
  { mkdir -p "${started%/*}" && touch "$started"; } || fail "cannot build in $root"
  echo "Building $module; the first build takes a minute or two."
  # Maven's own libraries would print the same warnings that jvm.options spares irsd.
  local options="--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow ${MAVEN_OPTS:-}"
  (cd "$root" && MAVEN_OPTS=$options mvn -B -q -Dquick -Dmaven.test.skip=true -pl "$module" -am package) ||
    fail "the build failed; it needs a full JDK, and the network on its first run"
  # A source saved during the build must still count as newer.
  touch -r "$started" "$root/$module/target/classpath.txt"
}

# ensure_built ROOT MODULE
ensure_built() {
  is_built "$@" && return
  {
    if command -v flock >/dev/null && ! flock --nonblock 9; then
      echo "Waiting for another build of this checkout."
      flock 9
    fi
    is_built "$@" || build "$@"
  } 9<"$1" </dev/null >&2
}
