# Temporal's worker needs glibc, so not Alpine.
FROM node:22.22.0-bookworm-slim AS build
WORKDIR /app
COPY . .
# Installing also builds.
RUN npm ci --no-audit --no-fund && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:22.22.0-bookworm-slim
# The worker checks Temporal Cloud's certificate against the system's roots.
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/bin bin
COPY --from=build /app/dist dist
COPY --from=build /app/examples examples
RUN ln -s /app/bin/plazos.js /usr/local/bin/plazos
ENV NODE_ENV=production PLAZOS_HOST=0.0.0.0
USER node
EXPOSE 8480
ENTRYPOINT ["plazos"]
CMD ["api"]
