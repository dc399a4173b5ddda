# Edit this while the service runs.
port: 8080
logLevel: info
timeout: 30
