web: gunicorn dashboard.wsgi:server --bind 0.0.0.0:${PORT:-8050} --workers 2 --threads 8 --preload --reuse-port
