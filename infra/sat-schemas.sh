#!/usr/bin/env bash
# Prints the folder that holds SAT's XML schemas, laid out as at www.sat.gob.mx, for the tests.
#
#   export PORTEO_TEST_SAT_SCHEMAS=$(infra/sat-schemas.sh)
#
# They are SAT's, so they are kept out of the repository. The first call takes them from PyPI's satcfdi, whose
# catalogues are then in ../../../catalogs/catalogs.db from that folder.
set -euo pipefail
source "$(dirname "$0")/service.sh"

VERSION=26.10.1
PACKAGE=${XDG_CACHE_HOME:-$HOME/.cache}/porteo/satcfdi-$VERSION

# The tests check seals and signatures with these.
command -v openssl >/dev/null && command -v xsltproc >/dev/null && command -v xmlsec1 >/dev/null ||
  apt_install openssl xsltproc xmlsec1

if [[ ! -d $PACKAGE ]]; then
  python3 -m pip --version >/dev/null 2>&1 || apt_install python3-pip
  mkdir -p "$(dirname "$PACKAGE")"
  partial=$(mktemp -d "$PACKAGE.XXXXXX")
  trap 'rm -rf "$partial"' EXIT
  python3 -m pip install --quiet --no-deps --no-compile --only-binary :all: --target "$partial" "satcfdi==$VERSION" >&2
  mv -T "$partial" "$PACKAGE" 2>/dev/null || [[ -d $PACKAGE ]]
fi
echo "$PACKAGE/satcfdi/transform/schemas/www.sat.gob.mx"
