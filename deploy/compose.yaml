# Tagloom on a MongoDB replica set of one member, which only Tagloom can reach:
#   TAGLOOM_ADMIN_KEY=... docker compose -f deploy/compose.yaml up
services:
  tagloom:
    build: ..
    environment:
      TAGLOOM_DB: mongodb://mongodb:27017/tagloom?replicaSet=rs0
      TAGLOOM_ADMIN_KEY: ${TAGLOOM_ADMIN_KEY:?choose a long random key}
    ports:
      - 127.0.0.1:8080:8080
    depends_on:
      mongodb:
        condition: service_healthy
    stop_grace_period: 30s
    restart: unless-stopped

  mongodb:
    image: mongo:8
    command: [--replSet, rs0, --bind_ip_all]
    healthcheck:
      # Starts the replica set the first time, and passes once this member is its primary.
      test:
        - CMD
        - mongosh
        - --quiet
        - --eval
        - >-
          try { rs.status() } catch (e) { rs.initiate({_id: "rs0", members: [{_id: 0, host: "mongodb:27017"}]}) }
          quit(db.hello().isWritablePrimary ? 0 : 1)
      interval: 5s
      retries: 24
    volumes:
      - mongodb:/data/db
    restart: unless-stopped

volumes:
  mongodb:
