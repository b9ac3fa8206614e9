# The demo's configuration. Every address in it is a stand-in on this machine.
version: 1

workspace:
  name: Sample data

channels:
  - { name: Ops chat, kind: slack, config: { url: '${STAND_INS}/slack' }, filter: { minSeverity: warning } }
  - name: Support chat
    kind: teams
    config: { url: '${STAND_INS}/teams' }
    filter: { minSeverity: critical }
    fallbackChannel: Console inbox
  - {
      name: Releases,
      kind: discord,
      config: { url: '${STAND_INS}/discord' },
      filter: { types: [deploy.*, build.*] },
    }
  - { name: Console inbox, kind: inbox, filter: { types: [channel.*] } }
  - name: Mail
    kind: email
    config:
      {
        host: 127.0.0.1,
        port: '${MAIL_PORT}',
        security: none,
        from: tocsin@example.com,
        to: [ops@example.com],
      }
    filter: null
  - name: Texts
    kind: sms
    config:
      accountSid: AC00000000000000000000000000000000
      authToken: '00000000000000000000000000000000'
      from: '+14155550100'
      costPerSegment: 0.008
      statusCallbacks: false
    filter: null

recipients:
  - name: Engineer A
    contactMethods: [{ kind: sms, address: '+14155550101' }, { kind: email, address: a@example.com }]
  - name: Engineer B
    contactMethods: [{ kind: sms, address: '+14155550102' }, { kind: email, address: b@example.com }]
  - name: Team lead
    contactMethods: [{ kind: sms, address: '+14155550199' }, { kind: email, address: lead@example.com }]

teams:
  - { name: Platform, recipients: [Engineer A, Engineer B, Team lead] }

schedules:
  - name: Primary
    timeZone: UTC
    layers:
      - { recipients: [Engineer A, Engineer B], start: 2024-01-01T09:00, every: 2, unit: day }

escalationPolicies:
  - name: Critical
    filter: { minSeverity: critical }
    steps:
      - { targets: [{ type: schedule, name: Primary }], waitSeconds: 300 }
      - { targets: [{ type: recipient, name: Team lead }], waitSeconds: 900 }

sources:
  - { name: Alertmanager, kind: alertmanager, token: '${SOURCE_TOKEN}', labels: { environment: sample } }

silences:
  - name: Staging is being rebuilt
    endsAt: ${TOMORROW}
    filter: { labels: [{ name: environment, op: '=', value: staging }] }
  - name: Sunday backup
    filter:
      labels: [{ name: service, op: '=', value: backup }]
      window: { kind: custom, days: [sun], from: '02:00', to: '04:00' }

inhibitions:
  - name: Network first
    parent: { labels: [{ name: alertname, op: '=', value: SwitchDown }] }
    dependants: { labels: [{ name: alertname, op: '=', value: HostUnreachable }] }

groupingRules:
  - name: Restarts by service
    filter: { labels: [{ name: alertname, op: '=', value: PodRestarting }] }
    labels: [service]

connections:
  - name: Prometheus
    kind: prometheus
    config:
      url: '${STAND_INS}/prometheus'
      charts: [{ title: Errors per second, expression: 'sum by (instance) (rate(http_errors_total[5m]))' }]
  - { name: Loki, kind: loki, config: { url: '${STAND_INS}/loki' } }
  - name: GitHub
    kind: github
    config: { url: '${STAND_INS}/github', repository: example/shop, token: sample-token }

analysisProviders:
  - name: Stand-in model
    kind: ollama
    active: false
    config: { baseUrl: '${STAND_INS}/ollama', model: sample }

dataSources:
  - { name: Scratch, kind: scratch }

monitors:
  - { name: Sample shop, kind: http, intervalSeconds: 21600, config: { url: '${STAND_INS}/shop' } }
  - name: Sample nightly backup
    kind: heartbeat
    intervalSeconds: 86400
    severity: warning
    token: ${HEARTBEAT_TOKEN}
  - name: Sample search API
    kind: http
    severity: warning
    intervalSeconds: 21600
    config: { url: '${STAND_INS}/search' }
    labels: { service: search }

workflows:
  - name: Explain critical incidents
    description: Gathers context and recommends what to look at first.
    filter: { minSeverity: critical, types: [alertmanager.alert] }
    steps:
      - { id: gather, name: See what else is failing, type: context, config: { monitors: failing } }
      - { id: advice, name: Work out advice, type: analyze, dependsOn: [gather] }
      - id: tell
        name: Tell the chat
        type: notify
        dependsOn: [advice]
        config:
          { channels: [Ops chat], title: 'About {{ event.title }}', body: '{{ steps.advice.output.text }}' }
  - name: Daily orders
    description: Mails a spreadsheet from a query each morning.
    timetable: { cron: 0 7 * * * }
    steps:
      - id: send
        name: Mail the report
        type: report
        config:
          dataSource: Scratch
          channels: [Mail]
          sql: SELECT n AS sample_order, n * 12.5 AS total FROM generate_series(1, 8) n
          format: csv
          title: '[Sample] {{ report.rowCount }} orders yesterday'
  - name: Fail over the database
    description: A runbook to start from an incident.
    steps:
      - {
          id: promote,
          name: Promote the replica,
          type: manual,
          config: { instructions: Promote db-2 and point the pooler at it. },
        }
      - {
          id: announce,
          name: Announce it,
          type: notify,
          dependsOn: [promote],
          config: { channels: [Ops chat], title: '[Sample] The replica is now the primary' },
        }
