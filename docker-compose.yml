services:
  lotwise:
    build: .
    ports:
      - "${PORT:-3000}:3000"
    restart: unless-stopped
