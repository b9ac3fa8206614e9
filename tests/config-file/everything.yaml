version: 1

workspace:
  name: Zürich operations
  requireVerifiedAddresses: false

channels:
  - name: Ops chat
    kind: slack
    config:
      url: ${CHAT_URL}
    filter:
      minSeverity: warning
      labels:
        - name: country
          op: '!='
          value: 'no'
      window:
        kind: custom
        from: '09:00'
        to: '17:30'
    card:
      titleTemplate: 'Costs $${AMOUNT}: {{ title }}'
    fallbackChannel: Ops mail

  - name: Ops mail
    kind: email
    config:
      host: smtp.example.com
      port: 2525
      username: tocsin
      password: ${MAIL_PASSWORD}
      from: alerts@example.com
      to:
        - ops@example.com
    filter: null
    fallbackChannel: Ops chat

  - name: Archive
    kind: webhook
    enabled: false
    config:
      url: ${ARCHIVE_URL}
      headers:
        - name: X-First
          value: ${FIRST_HEADER}
        - name: X-Second
          value: ${SECOND_HEADER}

recipients:
  - name: Duty phone
    timeZone: Europe/Zurich
    contactMethods:
      - kind: sms
        address: '+14155550123'
      - kind: email
        address: duty@example.com
        channel: Ops mail
      - kind: ntfy
        address: ${DUTY_TOPIC}

  - name: Café desk
    email: desk@example.com

teams:
  - name: Platform
    recipients:
      - Duty phone
      - Café desk

schedules:
  - name: Primary
    timeZone: Europe/Zurich
    layers:
      - recipients:
          - Duty phone
          - Café desk
        start: 2027-01-04T09:00
        unit: week

escalationPolicies:
  - name: Critical
    filter:
      minSeverity: critical
    steps:
      - targets:
          - type: schedule
            name: Primary
        waitSeconds: 300
      - targets:
          - type: team
            name: Platform
        waitSeconds: 600

  - name: The rest
    steps:
      - targets:
          - type: channel
            name: Ops chat
        waitSeconds: 900

sources:
  - name: Grafana
    kind: grafana
    labels:
      release: '1.10'
    token: ${GRAFANA_TOKEN}
    verification:
      secret: ${GRAFANA_SECRET}

connections:
  - name: Metrics
    kind: prometheus
    enabled: false
    config:
      url: https://prometheus.example.com
      token: ${METRICS_TOKEN}

dataSources:
  - name: Orders
    kind: postgres
    config:
      url: postgres://tocsin@db.example.com/orders
      password: ${ORDERS_PASSWORD}

monitors:
  - name: Shop
    kind: http
    enabled: false
    config:
      url: https://shop.example.com/health
      username: probe
      password: ${SHOP_PASSWORD}

analysisProviders:
  - name: Model
    kind: openai
    config:
      model: small
      baseUrl: https://models.example.com/v1
      apiKey: ${MODEL_KEY}

workflows:
  - name: Restart
    secrets:
      TOKEN: ${RESTART_TOKEN}
    steps:
      - id: approve
        type: manual

silences:
  - name: Migration
    endsAt: 2999-01-01T00:00:00Z

inhibitions:
  - name: Network first
    parent:
      types:
        - network.*
    dependants: {}

groupingRules:
  - name: By service
    labels:
      - service

noiseSettings:
  remindAfterSeconds: 3600
