FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/lichun \
    && /opt/lichun/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim
RUN useradd --system --uid 10001 --home-dir /data lichun \
    && install --directory --owner lichun --mode 700 /data
COPY --from=build /opt/lichun /opt/lichun
ENV PATH=/opt/lichun/bin:$PATH LICHUN_HOME=/data
USER 10001
WORKDIR /data
EXPOSE 8000
CMD ["lichun", "serve", "--host", "0.0.0.0"]
