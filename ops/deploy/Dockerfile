# Build from the top of the checkout: docker build -f ops/deploy/Dockerfile -t isoline .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 --home-dir /var/lib/isoline --create-home isoline
COPY --from=build /source/ops/target/lib /opt/isoline/lib
COPY --from=build /source/ops/target/isoline.jar /opt/isoline/
COPY --from=build /source/ops/src/dist/bin /opt/isoline/bin
ENV PATH=/opt/isoline/bin:$PATH ISOLINE_LOG_FORMAT=json
USER 10001
WORKDIR /var/lib/isoline
VOLUME /var/lib/isoline
ENTRYPOINT ["isoline"]
CMD ["serve", "--host", "0.0.0.0"]
