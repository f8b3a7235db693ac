# From the repository's root: docker build -f deploy/Dockerfile -t lineclear .
FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY .npmrc package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/drills drills
COPY --from=build /app/examples examples
RUN chmod +x dist/cli/main.js \
  && ln -s /app/dist/cli/main.js /usr/local/bin/lineclear \
  && install -d -o 1000 -g 1000 -m 700 /var/lib/lineclear /var/lib/lineclear-archive

ENV NODE_ENV=production \
  LINECLEAR_HOST=0.0.0.0 \
  LINECLEAR_NETWORK=/etc/lineclear/network.yaml
# A number, so that Kubernetes can tell that it is not root.
USER 1000:1000
# Without Redis the store is made here: mount a volume on it.
WORKDIR /var/lib/lineclear
EXPOSE 1425
HEALTHCHECK --interval=10s --timeout=5s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.LINECLEAR_PORT ?? 1425}/healthz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["lineclear"]
CMD ["serve"]
