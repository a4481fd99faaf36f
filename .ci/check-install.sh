#!/bin/sh
# Installs the package outside the checkout, from its tarball and from a git URL (globally too), and uses each as a user would.
set -eu

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$root"

npm pack --silent --pack-destination "$work" >/dev/null

# A repository of the files as they stand, so that changes are checked before they are committed.
mkdir "$work/repository"
git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -cf - -T - | tar -xf - -C "$work/repository"
git -C "$work/repository" init -q
git -C "$work/repository" add -A
git -C "$work/repository" -c user.name=check -c user.email=check@localhost -c commit.gpgsign=false commit -qm Check

for source in "$work"/ohmbench-*.tgz "git+file://$work/repository"; do
  echo "Installing $source"
  project=$(mktemp -d "$work/project-XXXXXX")
  cp .ci/consumer/* src/study/examples/valley.ohm.json "$project"
  (
    cd "$project"
    echo '{ "private": true, "type": "module" }' >package.json
    npm install --loglevel error --prefer-offline --no-audit --no-fund "$source"
    node use-command.js
    "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use-library.ts
    node use-library.js
  )
done

echo "Installing git+file://$work/repository globally"
project=$(mktemp -d "$work/project-XXXXXX")
cp .ci/consumer/use-command.js src/study/examples/valley.ohm.json "$project"
cd "$project"
echo '{ "private": true, "type": "module" }' >package.json
npm install --global --prefix "$work/prefix" --loglevel error --prefer-offline --no-audit --no-fund "git+file://$work/repository"
npm ls --global --prefix "$work/prefix" --all >/dev/null
# The same uses, through the global command and package.
mkdir -p node_modules/.bin
ln -s "$work/prefix/bin/ohmbench" node_modules/.bin/
ln -s "$work/prefix/lib/node_modules/ohmbench" node_modules/
node use-command.js
test ! -e "$work/prefix/lib/node_modules/ohmbench/node_modules/react"
