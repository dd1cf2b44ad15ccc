# A team's backend. See docs/team.md.
# Untested as an image: these steps have been run by hand, but never by a Docker engine.

FROM node:24-slim AS build
WORKDIR /build
COPY package.json package-lock.json .npmrc ./
RUN npm ci --no-audit --no-fund
COPY . .
# With a target, the build keeps that platform's binaries alone, and fails if it cannot fetch the embedder's weights.
RUN HOLDOVER_BUILD_TARGET="linux-$(node -p process.arch)" npm run build

FROM node:24-slim
COPY --from=build /build/dist /opt/holdover
RUN ln -s /opt/holdover/cli.js /usr/local/bin/holdover && install -d -m 700 -o node -g node /data
USER node
ENV HOLDOVER_HOME=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=30s --timeout=10s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:8080/healthz?ready').then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["holdover", "serve", "--team", "--host", "0.0.0.0", "--port", "8080"]
