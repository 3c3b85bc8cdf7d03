# Shared by the commands in this directory. Sourcing it moves to the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
quick_jvm=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC)

fail() {
  echo "$(basename "$0"): $1" >&2
  exit "${2:-1}"
}

have() {
  command -v "$1" >/dev/null
}

require_jdk_and_maven() {
  have "${java}c" || fail "no JDK found. Install JDK 17 or newer, and put it on PATH or in JAVA_HOME."
  local major
  major=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
  [ "${major:-0}" -ge 17 ] || fail "JDK 17 or newer is needed, but $java is older."
  have mvn || fail "Maven not found. Install Maven 3.8 or newer, and put mvn on PATH."
}

install_packages() {
  local sudo=
  have apt-get || return
  [ "$(id -u)" = 0 ] || sudo=sudo
  echo "Installing the packages: $* ..."
  $sudo apt-get update -qq && $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

require_postgres() {
  [ -n "${POSTGRES_BIN:-}" ] || have initdb || compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null ||
    install_packages postgresql ||
    fail "no PostgreSQL found. Install it, and put its initdb on PATH or its directory in POSTGRES_BIN."
}

# OpenTofu with Keycloak's provider, Kannel and the OATH Toolkit, which the slow tests check against.
require_outside_tools() {
  { have oathtool && have pskctool; } || install_packages oathtool pskctool ||
    fail "oathtool and pskctool are needed. Install the OATH Toolkit."
  [ -x /usr/sbin/bearerbox ] || install_packages kannel || fail "Kannel is needed, in /usr/sbin."
  local tofu=${TOFU_HOME:-$HOME/.cache/keycloak-two-factor/tofu}
  [ -x "$tofu/bin/tofu" ] ||
    { have micromamba && micromamba create -y -q -p "$tofu" -c conda-forge opentofu=1.11.5 terraform-provider-keycloak=5.7.0; } ||
    fail "OpenTofu is needed. Install micromamba, or put an environment with opentofu and terraform-provider-keycloak in TOFU_HOME."
}

require_other_platforms() {
  [ -x /usr/sbin/mariadbd ] || install_packages mariadb-server || fail "MariaDB is needed, in /usr/sbin."
  [ -d /usr/share/samba/setup ] || install_packages samba samba-ad-dc samba-ad-provision || fail "Samba's domain controller is needed."
  have firefox-esr || install_packages firefox-esr || fail "firefox-esr is needed."
  local gecko=$HOME/.cache/keycloak-two-factor/gecko
  [ -x "${GECKODRIVER:-$gecko/bin/geckodriver}" ] ||
    { have micromamba && micromamba create -y -q -p "$gecko" -c conda-forge geckodriver; } ||
    fail "geckodriver is needed. Install micromamba, or name the program in GECKODRIVER."
}

changed_since() {
  local stamp=$1
  shift
  [ -n "$(find "$@" \( -name target -o -name node_modules -o -name '.?*' \) -prune -o -newer "$stamp" -print | head -n 1)" ]
}

# Builds both JARs and the test classes, and fetches Keycloak; or as little of that as the changes need.
# Arguments go to Maven.
build() {
  local stamp=it/target/built-with phase=pre-integration-test product=(pom.xml it/pom.xml config) module
  for module in */pom.xml; do
    [ "$module" = it/pom.xml ] || product+=("$module" "${module%/*}/src")
  done
  # Another Maven run may have rewritten the JAR or the Keycloak version since the stamp.
  if [ -f $stamp ] && [ "$(cat $stamp)" = "$(build_state "$@")" ] && ! changed_since $stamp "${product[@]}"; then
    changed_since $stamp it/src || return 0
    phase=test-compile
  fi
  echo "Building (the first time, this also downloads the libraries and Keycloak) ..."
  mkdir -p it/target
  rm -f $stamp
  touch $stamp.started
  mvn -B -q -DskipTests "$@" $phase || fail "the build failed. Maven's reason is above."
  build_state "$@" >$stamp
  touch -r $stamp.started $stamp
}

build_state() {
  echo "$*"
  cksum dist/target/keycloak-two-factor.jar it/target/test-classes/build.properties 2>&1 || true
}

test_class_path() {
  echo "it/target/test-classes:$(cat it/target/classpath.txt)"
}
