# shellcheck shell=bash
# What `build` and `archive` share.
umask 022
export LC_ALL=C

fail() {
  echo "package: $*" >&2
  exit 2
}

root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# With the commit's time on every file, one binary always gives the same packages.
export SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git -C "$root" log -1 --format=%ct 2>/dev/null || date +%s)}

# copy_licences FOLDER PACKAGE...
copy_licences() {
  local folder=$1 package name
  mkdir -p "$folder"
  for package in "${@:2}"; do
    cp "/usr/share/doc/$package/copyright" "$folder/$(dpkg-query -W -f='${source:Package}\n' "$package" | head -n 1)"
  done
  # Debian's notices only point to the commonest licences.
  grep -ho 'common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]' "$folder"/* | sort -u | while read -r name; do
    [[ ! -f /usr/share/$name ]] || cp "/usr/share/$name" "$folder/"
  done
}

# write_tar NAME OUTPUT_FOLDER: of the folder of that name in $work.
write_tar() {
  tar -C "$work" --sort=name --owner=0 --group=0 --numeric-owner --mtime="@$SOURCE_DATE_EPOCH" -czf "$2/$1.tar.gz" "$1"
}
