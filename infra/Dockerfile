# From the checkout's root: docker build -f infra/Dockerfile -t porteo .

# The full image has the compiler that better-sqlite3 needs where it finds no prebuilt binary.
FROM node:20-bookworm AS build
WORKDIR /app
COPY . .
RUN npm ci --no-audit --no-fund && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/docs docs
COPY --from=build /app/examples examples
RUN ln -s /app/dist/apps/cli/src/main.js /usr/local/bin/porteo && install -d -o node -g node /data

ENV NODE_ENV=production PORTEO_HOST=0.0.0.0 PORTEO_PORT=8080 PORTEO_DATA=/data
USER node
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORTEO_PORT}/health/ready`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["porteo"]
CMD ["serve"]
