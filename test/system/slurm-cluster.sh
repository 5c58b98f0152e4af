#!/bin/sh
# Runs a two-node Slurm cluster in FOLDER until standard input closes, and prints "ready" once it is up.
# Run it as root in network, UTS and PID namespaces of its own, so that it touches nothing else and leaves nothing.
set -eu
folder=$1
cd "$folder"
hostname cluster
ip link set lo up
# Name resolution fails with only the usual loopback address.
ip address add 127.0.0.2/8 dev lo

head -c 128 /dev/urandom >munge.key
chmod 400 munge.key
munged --foreground --force --key-file="$folder/munge.key" --socket="$folder/munge" --pid-file="$folder/munge.pid" --seed-file="$folder/munge.seed" 2>munge.log &

cat >slurm.conf <<EOF
ClusterName=test
SlurmctldHost=cluster(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$folder/munge
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
SlurmdParameters=config_overrides
ReturnToService=2
StateSaveLocation=$folder/state
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/%n.pid
SlurmdSpoolDir=$folder/%n
NodeName=one NodeHostname=cluster NodeAddr=127.0.0.1 Port=7001 CPUs=1
NodeName=two NodeHostname=cluster NodeAddr=127.0.0.1 Port=7002 CPUs=1
PartitionName=batch Nodes=one,two Default=YES
EOF
export SLURM_CONF="$folder/slurm.conf"
mkdir state one two
while [ ! -S munge ]; do sleep 0.1; done
slurmctld -D >slurmctld.log 2>&1 &
for node in one two; do slurmd -D -N "$node" >"$node.log" 2>&1 & done
for _ in $(seq 100); do
  if [ "$(sinfo --noheader --states=idle --format=%D 2>/dev/null)" = 2 ]; then
    echo ready
    exec cat
  fi
  sleep 0.3
done
tail ./*.log >&2
exit 1
