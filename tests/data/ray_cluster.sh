#!/usr/bin/env bash
# Runs its arguments beside a Ray head and a second node, which has the only CPUs.
# It must be started in new network and process namespaces; Ray ends when it does.
set -euo pipefail
ip link set lo up
[ "$(ip -o link show up | wc -l)" = 1 ]
export RAY_USAGE_STATS_ENABLED=0 RAY_AUTH_MODE=token
RAY_AUTH_TOKEN=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')
export RAY_AUTH_TOKEN
node=(--node-ip-address=127.0.0.1 --object-store-memory=100000000 --disable-usage-stats)
(
  cd "$RAY_TMPDIR" # Away from the station file.
  ray start --head --port=6379 --num-cpus=0 --include-dashboard=false "${node[@]}"
  ray start --address=127.0.0.1:6379 --num-cpus=2 "${node[@]}"
)
"$@"
