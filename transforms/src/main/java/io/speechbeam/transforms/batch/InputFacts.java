package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.files.SourceOpener;
import io.speechbeam.transforms.internal.Indexes;
import io.speechbeam.transforms.internal.StepFn;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.List;
import org.apache.beam.sdk.values.KV;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Turns a found file into the facts that it brings. */
final class InputFacts implements StepFn.Step<SourceFile, KV<String, Fact>> {
  private static final long serialVersionUID = 1;

  /** With its dot. Longer endings could bring a million names into one family. */
  private static final int SHORT_ENDING = 5;

  private final TranscodeSpec spec;
  private final Indexes indexes;
  private transient @Nullable SourceOpener opener;

  InputFacts(TranscodeSpec spec, Indexes indexes) {
    this.spec = spec;
    this.indexes = indexes;
  }

  @Override
  public void run(SourceFile file, StepFn.Results<KV<String, Fact>> out) throws IOException {
    reserve(file.container(), out);
    if (file.isHidden() || !AvroStreamIndex.isAvro(file, spec)) {
      out.accept(Fact.input(file).keyed());
      tellNeighbours(file, out);
      return;
    }
    opener = opener == null ? new SourceOpener() : opener;
    SourceOpener reading = file.isSequential() ? opener : new SourceOpener();
    out.later(
        Storage.isRemote(file.container()) && !file.isSequential(),
        () ->
            AvroStreamIndex.facts(file, spec, indexes, reading).stream().map(Fact::keyed).toList());
  }

  /**
   * The inputs x.001 and x.002 keep their extensions, and so want a name of the family of
   * x.001.wav. After a short ending that file has the name; after a long one it gives way.
   */
  private void tellNeighbours(SourceFile file, IOConsumer<KV<String, Fact>> out)
      throws IOException {
    String family = file.family();
    String above = SourceFile.stemOf(family);
    if (!above.equals(family) && family.length() - above.length() <= SHORT_ENDING) {
      out.accept(reserved(file.stem() + spec.extension(), above));
    }
    if (file.extension().length() >= SHORT_ENDING
        && !SourceFile.familyOf(file.name()).equals(family)) {
      out.accept(reserved(file.name() + spec.extension(), file.name()));
    }
  }

  private static KV<String, Fact> reserved(String name, String stem) {
    return Fact.named(Fact.Kind.RESERVED, name, stem).keyed();
  }

  /** An input may lie in the output folder, itself or behind a link. */
  private void reserve(String location, IOConsumer<KV<String, Fact>> out) throws IOException {
    String real = location;
    if (!Storage.isRemote(location) && !Storage.isRemote(spec.folder())) {
      try {
        real = Storage.path(location).toRealPath().toString();
      } catch (IOException | IllegalArgumentException e) {
        // It is not there, so it cannot be overwritten; reading it will fail and say so.
      }
    }
    for (String form : real.equals(location) ? List.of(real) : List.of(location, real)) {
      if (form.startsWith(spec.folder()) && form.endsWith(spec.extension())) {
        String name = form.substring(spec.folder().length());
        String family = SourceFile.familyOf(SourceFile.stemOf(name));
        out.accept(reserved(name, family));
        if (spec.overwrites()) {
          // No other guard would then keep the output of x.001 off the input x.001.amr.
          out.accept(reserved(name, SourceFile.stemOf(family)));
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (opener != null) {
      opener.close();
    }
  }
}
