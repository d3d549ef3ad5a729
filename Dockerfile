FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.*.props ./
COPY src src
RUN dotnet publish src/Kuery.Operator --configuration Release --output /app -p:UseAppHost=false

# It has no shell and no PostgreSQL, so it needs --store-dsn.
FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled
COPY --from=build /app /app
# A number, which is what runAsNonRoot can check.
USER 1654
ENTRYPOINT ["dotnet", "/app/kuery.dll"]
