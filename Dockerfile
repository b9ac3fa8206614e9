FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
# The package's files, with the versions of the lock file. No dependency needs its install script.
RUN npm pack && tar -xzf tocsin-*.tgz && cp package-lock.json package/ \
  && cd package && npm ci --omit=dev --ignore-scripts

FROM node:22-bookworm-slim
# For ping monitors and host checks.
RUN apt-get update && apt-get install -y --no-install-recommends iputils-ping procps && rm -rf /var/lib/apt/lists/*
COPY --from=build /source/package /opt/tocsin
RUN ln -s /opt/tocsin/bin/tocsin.js /usr/local/bin/tocsin && install -d -o node -g node /data
USER node
ENV TOCSIN_HOST=0.0.0.0 TOCSIN_DATA_DIR=/data
VOLUME /data
EXPOSE 3000
ENTRYPOINT ["tocsin"]
CMD ["start"]
