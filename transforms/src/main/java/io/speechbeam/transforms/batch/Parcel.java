package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.internal.FieldCoder;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.reflect.Nullable;

/**
 * What goes from one converting step to the next. There is one kind of element for all of them,
 * since merging collections would cost Flink a further stage each time.
 */
final class Parcel {
  static final FieldCoder<Parcel> CODER = new FieldCoder<>(Parcel.class);

  enum Kind {
    /** {@link Parcel#tasks} for one worker: single ones, or all of a shard's. */
    TASKS,
    /** The frames of a task from {@link Parcel#first} to before {@link Parcel#end}. */
    RANGE,
    /** A request for the chunks of the stream {@link Parcel#text} in the {@link Parcel#file}. */
    WANTED,
    /** A chunk as a message, whose file has the place {@link Parcel#first} among its stream's. */
    CHUNK,
    /** The stream {@link Parcel#text} cannot be had whole; the bytes are the reason. */
    LOST,
    /** The location of a part of the manifest. */
    STORED
  }

  Kind kind = Kind.TASKS;

  /** The key under which the pieces of one output meet in the last step. */
  String output = "";

  List<Decision> tasks = new ArrayList<>();
  String text = "";
  @Nullable SourceFile file;
  byte[] bytes = {};
  long first;
  long end;

  private Parcel() {}

  Parcel(Kind kind, String output, String text) {
    this.kind = kind;
    this.output = output;
    this.text = text;
  }

  static Parcel of(List<Decision> tasks) {
    Parcel parcel = new Parcel();
    parcel.tasks.addAll(tasks);
    return parcel;
  }
}
