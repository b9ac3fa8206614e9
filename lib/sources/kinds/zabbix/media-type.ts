const MACROS = {
  alert_message: '{ALERT.MESSAGE}',
  alert_subject: '{ALERT.SUBJECT}',
  event_id: '{EVENT.ID}',
  event_name: '{EVENT.NAME}',
  event_nseverity: '{EVENT.NSEVERITY}',
  event_opdata: '{EVENT.OPDATA}',
  event_source: '{EVENT.SOURCE}',
  event_tags_json: '{EVENT.TAGSJSON}',
  event_update_action: '{EVENT.UPDATE.ACTION}',
  event_update_status: '{EVENT.UPDATE.STATUS}',
  event_value: '{EVENT.VALUE}',
  host_name: '{HOST.NAME}',
  trigger_id: '{TRIGGER.ID}',
  zabbix_url: '{$ZABBIX.URL}',
};

// Zabbix runs ES5, and tries again only if the script throws.
const SCRIPT = `var params = JSON.parse(value);
var url = params.tocsin_url;
var request = new HttpRequest();
request.addHeader('Content-Type: application/json');
if (params.tocsin_secret) request.addHeader('Authorization: Bearer ' + params.tocsin_secret);
delete params.tocsin_url;
delete params.tocsin_secret;
var answer = request.post(url, JSON.stringify(params));
var status = request.getStatus();
if (status < 200 || status > 299) throw 'Tocsin answered ' + status + ': ' + answer;
return 'OK';`;

/** Zabbix sends nothing for an operation that has no message. */
const MESSAGES = [
  ['PROBLEM', 'Problem: {EVENT.NAME}', '{TRIGGER.DESCRIPTION}'],
  ['RECOVERY', 'Resolved: {EVENT.NAME}', 'Resolved after {EVENT.DURATION}.'],
  ['UPDATE', 'Updated: {EVENT.NAME}', '{USER.FULLNAME} {EVENT.UPDATE.ACTION}. {EVENT.UPDATE.MESSAGE}'],
] as const;

/** A file for Zabbix's Import button. */
export function mediaTypeFile(url: string): string {
  const parameters = Object.entries({ ...MACROS, tocsin_secret: '', tocsin_url: url });
  return [
    'zabbix_export:',
    "  version: '6.0'",
    '  media_types:',
    '    - name: Tocsin',
    '      type: WEBHOOK',
    '      parameters:',
    ...parameters.map(([name, value]) => `        - { name: ${name}, value: ${JSON.stringify(value)} }`),
    '      script: |',
    ...SCRIPT.split('\n').map((line) => `        ${line}`),
    '      message_templates:',
    ...MESSAGES.flatMap(([mode, subject, message]) => [
      '        - event_source: TRIGGERS',
      `          operation_mode: ${mode}`,
      `          subject: '${subject}'`,
      `          message: '${message}'`,
    ]),
    '',
  ].join('\n');
}
