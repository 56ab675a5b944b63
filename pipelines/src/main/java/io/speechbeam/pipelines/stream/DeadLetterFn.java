package io.speechbeam.pipelines.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.speechbeam.pipelines.cli.Console;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.transforms.records.Messages;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.values.KV;

/** Turns dead letters into keyed messages, and shows a few of them on standard error. */
final class DeadLetterFn extends DoFn<DeadLetter, KV<byte[], byte[]>> {
  private static final long serialVersionUID = 1;

  /** With its other fields a letter then fits Kafka's default limit, so it cannot stop the job. */
  private static final int MAX_KAFKA_PAYLOAD = 900_000;

  private static final int MAX_SUBJECT = 4096;
  private static final int SHOWN_A_MINUTE = 10;

  private final boolean forKafka;
  private transient long minute;
  private transient long inThisMinute;

  DeadLetterFn(boolean forKafka) {
    this.forKafka = forKafka;
  }

  /** Returns the file, message or frame that a letter is about. */
  static String subject(DeadLetter letter) {
    return letter.getStreamId() == null
        ? Objects.requireNonNullElse(letter.getOrigin(), "")
        : letter.getStreamId() + " at frame " + letter.getPosition();
  }

  static DeadLetter fitForKafka(DeadLetter letter) {
    DeadLetter fitted = DeadLetter.newBuilder(letter).build();
    String id = fitted.getStreamId();
    if (id != null && id.length() > MAX_SUBJECT) {
      fitted.setStreamId(id.substring(0, MAX_SUBJECT));
    }
    ByteBuffer payload = fitted.getPayload();
    if (payload.remaining() > MAX_KAFKA_PAYLOAD) {
      fitted.setDetail(
          letter.getDetail() + " (the payload is the start of " + payload.remaining() + " bytes)");
      fitted.setPayload(payload.slice(payload.position(), MAX_KAFKA_PAYLOAD));
    }
    return fitted;
  }

  @ProcessElement
  public void process(@Element DeadLetter whole, OutputReceiver<KV<byte[], byte[]>> out) {
    DeadLetter letter = forKafka ? fitForKafka(whole) : whole;
    show(letter);
    String key = letter.getStreamId() == null ? subject(letter) : letter.getStreamId();
    out.output(KV.of(key.getBytes(UTF_8), Messages.DEAD_LETTERS.encode(letter)));
  }

  private void show(DeadLetter letter) {
    long now = System.currentTimeMillis() / 60_000;
    inThisMinute = now == minute ? inThisMinute + 1 : 1;
    minute = now;
    if (inThisMinute <= SHOWN_A_MINUTE) {
      Console.error(
          "dead letter (%s): %s: %s%s"
              .formatted(
                  letter.getReason(),
                  subject(letter),
                  letter.getDetail(),
                  inThisMinute < SHOWN_A_MINUTE ? "" : " (no more are shown in this minute)"));
    }
  }
}
