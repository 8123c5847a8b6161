#!/bin/sh
# Adds the secrets that docker-compose.yml needs to .env. It keeps those that exist, so it is safe to run again.
set -eu
cd "$(dirname "$0")/.."
umask 077
touch .env docker.env
chmod 600 .env docker.env

for name in NEO4J_PASSWORD MEILI_MASTER_KEY CADRE_SECRET_KEY CADRE_ADMIN_PASSWORD; do
  # `npm start` reads .env too, and the prefix keeps these from applying to its registry.
  if grep -q "^DOCKER_$name=." .env; then continue; fi
  value=$(sed -n "s/^$name=//p" docker.env | tail -n 1)
  [ -z "$(tail -c 1 .env)" ] || echo >> .env
  printf 'DOCKER_%s=%s\n' "$name" "${value:-$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')}" >> .env
done

if grep -q '^DOCKER_NEO4J_PASSWORD=.*/' .env; then
  echo "Neo4j's image cannot take a password with a slash. Change DOCKER_NEO4J_PASSWORD in .env." >&2
  exit 1
fi
echo 'The secrets are in .env: keep a copy of it. Start Cadre with: docker compose up --detach --wait'
echo 'Then sign in as admin, with DOCKER_CADRE_ADMIN_PASSWORD from that file.'
