asyncapi: 3.0.0
info:
  title: Porteo
  version: '1'
  description: >-
    Readings come in, and billing events go out. `PORTEO_KAFKA_TOPIC_PREFIX` replaces `porteo` in the topics' names.
    Amounts are decimal strings, in pesos. Pass over fields and types of event that you do not know: more may be added.
  license: { name: MIT }
defaultContentType: application/json

servers:
  kafka:
    host: '{broker}'
    protocol: kafka
    variables:
      broker: { default: 'localhost:9092', description: One of PORTEO_KAFKA_BROKERS. }

operations:
  takeReadings:
    action: receive
    channel: { $ref: '#/channels/readings' }
    description: Readings may come late, out of order or twice. An offset is committed once its readings are durable.
  refuseReadings:
    action: send
    channel: { $ref: '#/channels/deadLetters' }
    description: '`porteo dead-letters replay` sends these back to the readings topic.'
  publishBilling:
    action: send
    channel: { $ref: '#/channels/billing' }
    description: At least once, and in order for each contract. Drop an `id` that you have seen.

channels:
  readings:
    address: porteo.readings
    messages:
      readings: { $ref: '#/components/messages/readings' }
  deadLetters:
    address: porteo.readings.dead
    messages:
      deadLetter: { $ref: '#/components/messages/deadLetter' }
  billing:
    address: porteo.billing
    description: The types after `eventUnreadable` are sent only where `PORTEO_KAFKA_EVENT_TYPES` names them.
    messages:
      invoiceIssued: { $ref: '#/components/messages/invoiceIssued' }
      adjustmentIssued: { $ref: '#/components/messages/adjustmentIssued' }
      monthClosed: { $ref: '#/components/messages/monthClosed' }
      monthRestated: { $ref: '#/components/messages/monthRestated' }
      eventUnreadable: { $ref: '#/components/messages/eventUnreadable' }
      statementReceived: { $ref: '#/components/messages/statementReceived' }
      invoiceReceived: { $ref: '#/components/messages/invoiceReceived' }
      paymentMade: { $ref: '#/components/messages/paymentMade' }
      depositReceived: { $ref: '#/components/messages/depositReceived' }
      refundMade: { $ref: '#/components/messages/refundMade' }
      offsetMade: { $ref: '#/components/messages/offsetMade' }
      disputeRaised: { $ref: '#/components/messages/disputeRaised' }
      disputeUpheld: { $ref: '#/components/messages/disputeUpheld' }
      disputeRejected: { $ref: '#/components/messages/disputeRejected' }
      fiscalUuidRecorded: { $ref: '#/components/messages/fiscalUuidRecorded' }
      complementStamped: { $ref: '#/components/messages/complementStamped' }
      cfdiCancelled: { $ref: '#/components/messages/cfdiCancelled' }
      entryWithdrawn: { $ref: '#/components/messages/entryWithdrawn' }
      findingRaised: { $ref: '#/components/messages/findingRaised' }
      monthReopened: { $ref: '#/components/messages/monthReopened' }
      holdPlaced: { $ref: '#/components/messages/holdPlaced' }
      holdAcknowledged: { $ref: '#/components/messages/holdAcknowledged' }
      holdLifted: { $ref: '#/components/messages/holdLifted' }
      meterSilent: { $ref: '#/components/messages/meterSilent' }
      meterResumed: { $ref: '#/components/messages/meterResumed' }

components:
  messageTraits:
    cloudEvent:
      contentType: application/cloudevents+json
      bindings:
        kafka:
          key: { type: string, description: The contract's id. }

  messages:
    readings:
      summary: One reading, or an array of up to 250,000 on at most 50,000 days, counted for each meter and revision.
      payload:
        oneOf:
          - $ref: '#/components/schemas/Reading'
          - { type: array, maxItems: 250000, items: { $ref: '#/components/schemas/Reading' } }
      examples:
        - payload: { meter: acero, start: '2024-01-01T00:00:00-06:00', minutes: 5, kwh: 712.5 }
    deadLetter:
      summary: A message, or one reading of it, that was refused.
      payload: { $ref: '#/components/schemas/DeadLetter' }
    invoiceIssued:
      name: porteo.invoice.issued
      summary: What one party owes another for a closed month. It never changes.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.invoice.issued }
              data: { $ref: '#/components/schemas/Invoice' }
    adjustmentIssued:
      name: porteo.adjustment.issued
      summary: Signed differences to what was billed for a month.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.adjustment.issued }
              data: { $ref: '#/components/schemas/Adjustment' }
    monthClosed:
      name: porteo.month.closed
      summary: A month was closed. Its invoices follow.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.month.closed }
              data: { $ref: '#/components/schemas/StatementMark' }
    monthRestated:
      name: porteo.month.restated
      summary: A closed month has a new version of its statement. Its adjustments follow, if any amount changed.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.month.restated }
              data: { $ref: '#/components/schemas/StatementMark' }
    eventUnreadable:
      name: porteo.event.unreadable
      summary: In place of an event that a later release stored. After an upgrade, `GET /v1/events` has the event itself.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.event.unreadable }
              data:
                type: object
                required: [contract, reason, code, params]
                properties:
                  contract: { type: string }
                  reason: { type: string }
                  code: { type: string }
                  params: { type: object }
    statementReceived:
      name: porteo.statement.received
      summary: A party received the statement of a month.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.statement.received }
              data: { $ref: '#/components/schemas/Receipt' }
    invoiceReceived:
      name: porteo.invoice.received
      summary: The payer received a document, which may move its day of payment.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.invoice.received }
              data: { $ref: '#/components/schemas/Receipt' }
    paymentMade:
      name: porteo.payment.made
      summary: A payment of one or more documents.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.payment.made }
              data: { $ref: '#/components/schemas/Transfer' }
    depositReceived:
      name: porteo.deposit.received
      summary: Money came in. What it did not pay is a credit balance, which the payer's next documents use as they are issued.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.deposit.received }
              data:
                allOf:
                  - $ref: '#/components/schemas/Transfer'
                  - required: [unapplied]
                    properties:
                      unapplied: { $ref: '#/components/schemas/Pesos' }
    refundMade:
      name: porteo.refund.made
      summary: A credit was paid back.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.refund.made }
              data: { $ref: '#/components/schemas/Transfer' }
    offsetMade:
      name: porteo.offset.made
      summary: Two debts were set against each other.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.offset.made }
              data: { $ref: '#/components/schemas/Transfer' }
    disputeRaised:
      name: porteo.dispute.raised
      summary: A document is disputed.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.dispute.raised }
              data: { $ref: '#/components/schemas/Dispute' }
    disputeUpheld:
      name: porteo.dispute.upheld
      summary: A dispute ended in agreed amounts. Its adjustment comes with the next resettlement.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.dispute.upheld }
              data: { $ref: '#/components/schemas/Resolution' }
    disputeRejected:
      name: porteo.dispute.rejected
      summary: A dispute ended with no change.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.dispute.rejected }
              data: { $ref: '#/components/schemas/Resolution' }
    fiscalUuidRecorded:
      name: porteo.fiscal-uuid.recorded
      summary: A document was stamped.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.fiscal-uuid.recorded }
              data: { $ref: '#/components/schemas/FiscalUuid' }
    complementStamped:
      name: porteo.complement.stamped
      summary: A payment complement was stamped.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.complement.stamped }
              data: { $ref: '#/components/schemas/ComplementStamp' }
    cfdiCancelled:
      name: porteo.cfdi.cancelled
      summary: A CFDI's cancellation was recorded, with its motive.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.cfdi.cancelled }
              data: { $ref: '#/components/schemas/Cancellation' }
    entryWithdrawn:
      name: porteo.entry.withdrawn
      summary: An entry, such as a payment that bounced, counts no more.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.entry.withdrawn }
              data: { $ref: '#/components/schemas/Withdrawal' }
    findingRaised:
      name: porteo.finding.raised
      summary: A whole month's statement has a finding.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.finding.raised }
              data: { $ref: '#/components/schemas/Finding' }
    meterSilent:
      name: porteo.meter.silent
      summary: A meter has sent nothing for two hours.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.meter.silent }
              data: { $ref: '#/components/schemas/Meter' }
    monthReopened:
      name: porteo.month.reopened
      summary: The last closed month is open again. The reversals of its documents come before this.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.month.reopened }
              data: { $ref: '#/components/schemas/Reopening' }
    holdPlaced:
      name: porteo.hold.placed
      summary: A close or a resettlement waits for a look. It replaces an earlier hold of the same month.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.hold.placed }
              data: { $ref: '#/components/schemas/Hold' }
    holdAcknowledged:
      name: porteo.hold.acknowledged
      summary: Someone let its warnings through.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.hold.acknowledged }
              data: { $ref: '#/components/schemas/Hold' }
    holdLifted:
      name: porteo.hold.lifted
      summary: What it held back was issued, or is due no more.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.hold.lifted }
              data: { $ref: '#/components/schemas/Hold' }
    meterResumed:
      name: porteo.meter.resumed
      summary: A silent meter has caught up.
      traits: [$ref: '#/components/messageTraits/cloudEvent']
      payload:
        allOf:
          - $ref: '#/components/schemas/CloudEvent'
          - properties:
              type: { const: porteo.meter.resumed }
              data: { $ref: '#/components/schemas/Meter' }

  schemas:
    Month: { type: string, pattern: '^\d{4}-\d{2}$' }
    Date: { type: string, pattern: '^\d{4}-\d{2}-\d{2}$' }
    Pesos: { type: string, pattern: '^-?\d+\.\d{2}$' }
    Energy: { type: [number, string], description: It is kept to 6 decimals. }

    Reading:
      type: object
      additionalProperties: false
      required: [meter, kwh]
      anyOf: [required: [start, minutes], required: [end, minutes], required: [start, end]]
      properties:
        meter: { type: string }
        start: { type: string, description: "ISO 8601. Without an offset, it is on the point's clock." }
        end: { type: string, description: 'As `start`, and it may be 24:00.' }
        minutes: { enum: [5, 10, 15, 30, 60] }
        kwh: { $ref: '#/components/schemas/Energy' }
        kwhReceived: { $ref: '#/components/schemas/Energy' }
        kvarh: { $ref: '#/components/schemas/Energy' }
        revision: { type: integer, minimum: 0, default: 0, description: The highest stands. }
        estimated: { type: boolean, default: false }
        contract:
          { type: string, description: 'Needed where no contract, or more than one, has the meter then.' }

    DeadLetter:
      type: object
      required: [reason, origin]
      properties:
        reason: { type: string, description: In English. }
        code: { type: string, description: The reason's stable code. Letters of earlier releases lack it. }
        params: { type: object, description: What the reason is made from. }
        origin:
          type: object
          required: [topic, partition, offset]
          properties:
            topic: { type: string }
            partition: { type: integer }
            offset: { type: string }
            index: { type: integer, description: The reading's place in its message's array. }
        message: { type: string, description: What was refused. Absent where it was unreadable or too large. }
        encoding: { const: base64, description: Present where the message is not UTF-8. }

    CloudEvent:
      type: object
      required: [specversion, id, source, type, subject, time, datacontenttype, sequence, causedby, data]
      properties:
        specversion: { const: '1.0' }
        id: { type: string, description: 'The same on every delivery, and on `GET /v1/events`.' }
        source: { type: string, pattern: '^/porteo/contracts/' }
        type: { type: string }
        subject:
          {
            type: string,
            description: "The document's number, the month, or the entry's, finding's or meter's id.",
          }
        time: { type: string, format: date-time }
        datacontenttype: { const: application/json }
        sequence: { type: string, description: 'It sorts as text within a `source`, and may skip numbers.' }
        causedby: { type: string, description: "A key's id, `command-line`, `auto-close` or `alerts`." }
        data: { type: object }

    Invoice:
      type: object
      required: [contract, month, number, payer, payee, lines, subtotal, vat, total, issueDate, dueDate]
      properties:
        contract: { type: string }
        month: { $ref: '#/components/schemas/Month' }
        number: { type: string, description: Without gaps in the series of its contract and payee. }
        replaces: { type: string, description: The voided document that it takes the place of. }
        payer:
          type: string
          description: >-
            `permisionario`, `suministrador`, a load's id or a socio's. A load pays the suministrador, and a socio
            the permisionario.
        payee: { enum: [permisionario, suministrador] }
        lines:
          type: array
          items:
            type: object
            required: [code, point, amount]
            properties:
              code: { type: string }
              point: { type: [string, 'null'] }
              amount: { $ref: '#/components/schemas/Pesos' }
        subtotal: { $ref: '#/components/schemas/Pesos' }
        vat: { $ref: '#/components/schemas/Pesos' }
        total: { $ref: '#/components/schemas/Pesos' }
        issueDate: { $ref: '#/components/schemas/Date' }
        dueDate: { $ref: '#/components/schemas/Date' }
        vatPercent: { type: string, description: 'Absent, with parties, in what the first releases issued.' }
        assignees:
          type: array
          description: To whom its collection was assigned (XXVI), as of the day of issue.
          items:
            type: object
            required: [name, account, percent]
            properties:
              name: { type: string }
              account: { type: [string, 'null'] }
              percent: { type: string }
        parties:
          type: object
          description: Their tax data on the day of issue.
          properties:
            issuer: { $ref: '#/components/schemas/Taxpayer' }
            receiver: { $ref: '#/components/schemas/Taxpayer' }

    Taxpayer:
      type: [object, 'null']
      description: Null where the terms had none.
      required: [rfc, name, regime, postalCode]
      properties:
        rfc: { type: string }
        name: { type: string }
        regime: { type: string }
        postalCode: { type: string }
        use: { type: string }

    Adjustment:
      allOf:
        - $ref: '#/components/schemas/Invoice'
        - required: [cause, reasons, codedReasons, corrects]
          properties:
            cause: { type: string, examples: [corrected-readings, corrected-prices, amendment, notice, void] }
            voids: { type: string, description: The document that it reverses in full. }
            reasons: { type: array, items: { type: string }, description: In English. }
            codedReasons:
              type: array
              description: The code of each reason. `verbatim` holds a sentence that an earlier release stored.
              items:
                type: object
                required: [code, params]
                properties: { code: { type: string }, params: { type: object } }
            corrects: { type: [string, 'null'], description: "The invoice's number, if there was one." }

    StatementMark:
      type: object
      required: [contract, month, version]
      properties:
        contract: { type: string }
        month: { $ref: '#/components/schemas/Month' }
        version: { type: integer, minimum: 1 }
        digest: { type: string, description: 'On a close: of the ledger through its invoices. Keep it.' }

    Reopening:
      allOf:
        - $ref: '#/components/schemas/StatementMark'
        - required: [reason]
          properties:
            reason: { type: string }

    Hold:
      type: object
      required: [contract, id, month]
      properties:
        contract: { type: string }
        id: { type: string }
        month:
          { type: [string, 'null'], description: The month that was to be closed; null for a resettlement. }
        note: { type: [string, 'null'], description: When it is acknowledged. }
        warnings:
          type: array
          description: When it is placed.
          items:
            type: object
            required: [id, kind, month, atStake, code, params, message]
            properties:
              atStake: { $ref: '#/components/schemas/Pesos' }

    Entry:
      type: object
      required: [contract, id, entry]
      properties:
        contract: { type: string }
        id: { type: string }
        entry: { type: object, description: The entry as its author wrote it. }

    Receipt:
      allOf:
        - $ref: '#/components/schemas/Entry'
        - required: [date, month]
          properties:
            date: { $ref: '#/components/schemas/Date' }
            month: { $ref: '#/components/schemas/Month' }
            payer: { type: string }
            number: { type: string }

    Transfer:
      allOf:
        - $ref: '#/components/schemas/Entry'
        - required: [date, from, to, amount, applied]
          properties:
            date: { $ref: '#/components/schemas/Date' }
            from: { type: string }
            to: { type: string }
            amount: { $ref: '#/components/schemas/Pesos' }
            applied:
              type: array
              items:
                type: object
                properties:
                  number: { type: string }
                  amount: { $ref: '#/components/schemas/Pesos' }

    Dispute:
      allOf:
        - $ref: '#/components/schemas/Entry'
        - required: [date, month, payer, number, reason, scope, lines]
          properties:
            date: { $ref: '#/components/schemas/Date' }
            month: { $ref: '#/components/schemas/Month' }
            payer: { type: string }
            number: { type: string }
            reason: { type: string }
            scope: { enum: [document, month] }
            lines:
              type: array
              items:
                type: object
                properties:
                  code: { type: string }
                  point: { type: [string, 'null'] }
                  billed: { $ref: '#/components/schemas/Pesos' }
                  claimed: { type: [string, 'null'] }

    Resolution:
      allOf:
        - $ref: '#/components/schemas/Entry'
        - required: [date, dispute, month, payer]
          properties:
            date: { $ref: '#/components/schemas/Date' }
            dispute: { type: string }
            month: { $ref: '#/components/schemas/Month' }
            payer: { type: string }
            agreed:
              type: array
              items:
                type: object
                properties:
                  code: { type: string }
                  point: { type: [string, 'null'] }
                  amount: { $ref: '#/components/schemas/Pesos' }

    FiscalUuid:
      allOf:
        - $ref: '#/components/schemas/Entry'
        - required: [month, payer, number, uuid]
          properties:
            month: { $ref: '#/components/schemas/Month' }
            payer: { type: string }
            number: { type: string }
            uuid: { type: string }

    ComplementStamp:
      allOf:
        - $ref: '#/components/schemas/Entry'
        - required: [number, payer, uuid, payment]
          properties:
            number: { type: string }
            payer: { type: string }
            uuid: { type: string }
            payment: { type: string }

    Cancellation:
      allOf:
        - $ref: '#/components/schemas/Entry'
        - required: [number, payer, uuid, motive, replacement]
          properties:
            number: { type: string }
            payer: { type: string }
            uuid: { type: string }
            motive: { enum: ['01', '02', '03'] }
            replacement: { type: [string, 'null'] }

    Withdrawal:
      type: object
      required: [contract, id]
      properties:
        contract: { type: string }
        id: { type: string }

    Finding:
      type: object
      required: [contract, id, month, point, clause, message, code, params]
      properties:
        contract: { type: string }
        id: { type: string }
        month: { $ref: '#/components/schemas/Month' }
        point: { type: [string, 'null'] }
        clause: { type: string }
        message: { type: string, description: In English. }
        code: { type: string }
        params: { type: object }

    Meter:
      type: object
      required: [contract, meter, point, lastReading]
      properties:
        contract: { type: string }
        meter: { type: string }
        point: { type: string }
        lastReading: { type: [string, 'null'] }
