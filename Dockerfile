FROM python:3.11-slim AS build
WORKDIR /source
RUN pip install --no-cache-dir uv && uv venv /opt/grader
COPY . .
RUN VIRTUAL_ENV=/opt/grader uv pip install --no-cache --compile-bytecode --constraint requirements.lock .

FROM python:3.11-slim
RUN useradd --uid 1000 --create-home grader && install -d -o grader -m 700 /data
COPY --from=build /opt/grader /opt/grader
ENV PATH=/opt/grader/bin:$PATH GRADER_DATA_DIR=/data DJANGO_SETTINGS_MODULE=grader.settings PYTHONUNBUFFERED=1
USER grader
WORKDIR /home/grader
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --start-period=60s CMD ["grader", "health", "web"]
CMD ["grader", "serve", "--host", "0.0.0.0"]
