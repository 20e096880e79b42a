FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
# The tag above moves to each new SDK, whose compiler may warn of something new.
RUN dotnet publish src/Host --configuration Release --output /app --disable-build-servers \
        -p:UseAppHost=false -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false \
    && cp deploy/compose-start.sh /app/ \
    && chmod -R a+rX /app

FROM mcr.microsoft.com/dotnet/runtime:10.0
# A volume mounted on one of these takes its owner from here.
RUN mkdir /tls /results && chown app:app /tls /results && chmod 770 /tls
COPY --from=build /app /app
WORKDIR /results
USER $APP_UID
ENTRYPOINT ["dotnet", "/app/earshot.dll"]
