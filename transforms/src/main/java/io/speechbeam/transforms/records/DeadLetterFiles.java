package io.speechbeam.transforms.records;

import io.speechbeam.codec.format.Input;
import io.speechbeam.schemas.DeadLetter;
import io.speechbeam.transforms.records.internal.BoundedDecoder.Reading;
import java.io.IOException;
import java.util.function.Consumer;

/** Reads Avro files of dead letters. */
public final class DeadLetterFiles {
  private DeadLetterFiles() {}

  /**
   * Gives each letter of a file. Damage goes to the input's warnings.
   *
   * @throws io.speechbeam.codec.format.FormatException if it is not a file of dead letters
   */
  public static void read(Input input, Consumer<DeadLetter> letters) throws IOException {
    AvroBlocks blocks = new AvroBlocks(input);
    Reading<DeadLetter> reading;
    try {
      reading = Messages.DEAD_LETTERS.readingOf(blocks.schema());
    } catch (MalformedRecordException e) {
      throw input.refusal("not a file of dead letters: " + e.getMessage());
    }
    for (AvroBlocks.Block block = blocks.next(); block != null; block = blocks.next()) {
      blocks.records(block, reading).forEach(letters);
    }
  }
}
