# docker compose up --build --exit-code-from coordinator
# runs examples/speech on a coordinator and three workers, and leaves the results in ./results.
# docs/cluster.md lists the EARSHOT_ variables.

x-earshot: &earshot
  build:
    context: .
    dockerfile: deploy/Dockerfile
  entrypoint: [/bin/sh, /app/compose-start.sh]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  coordinator:
    <<: *earshot
    command: coordinator /scenario/${EARSHOT_SCENARIO:-scenario.yaml} --out /results --log information ${EARSHOT_ARGS:-}
    # Root only until the start script has opened up the results folder. Earshot runs as app.
    user: root
    cap_add: [FOWNER, SETGID, SETUID]
    environment:
      EARSHOT_WORKERS: ${EARSHOT_WORKERS:-3}
      EARSHOT_LISTEN: 0.0.0.0:7400
      EARSHOT_ADVERTISE: coordinator
      EARSHOT_TLS: /tls
    volumes:
      - ${EARSHOT_FOLDER:-./examples/speech}:/scenario:ro
      - ${EARSHOT_RESULTS:-./results}:/results
      - tls:/tls

  worker:
    <<: *earshot
    command: worker --log information
    deploy:
      replicas: ${EARSHOT_WORKERS:-3}
    depends_on: [coordinator]
    environment:
      EARSHOT_JOIN: coordinator:7400
      EARSHOT_TLS: /tls
      # With --exit-code-from, a worker that gave up would end the run for all.
      EARSHOT_REJOIN: ${EARSHOT_REJOIN:-600}
    volumes:
      - tls:/tls:ro

volumes:
  tls:
