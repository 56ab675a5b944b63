package io.speechbeam.transforms.batch;

import io.speechbeam.transforms.files.SourceFile;
import io.speechbeam.transforms.storage.Storage;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Gives each input a name of its own for its outputs. That is its path without the extension; where
 * several would share it, or it is an input's, the path with the extension, and then a number too.
 * An input keeps the name that an earlier run gave it.
 */
final class OutputNames {
  private final Ledger ledger;
  private final String extension;
  private final NavigableSet<String> taken = new TreeSet<>();
  private final Set<String> inputs = new HashSet<>();
  private final Map<String, String> stems = new HashMap<>();

  /** Names {@code converted}, and keeps clear of all of {@code sources}. */
  OutputNames(
      TranscodeSpec spec, Ledger ledger, List<SourceFile> sources, List<SourceFile> converted) {
    this.ledger = ledger;
    this.extension = spec.extension();
    if (!ledger.presentNames().isEmpty()) {
      sources.forEach(source -> reserveIfBelow(spec.folder(), source.container()));
    }
    taken.addAll(inputs);
    Map<String, Integer> sharers = new HashMap<>();
    for (SourceFile source : converted) {
      sharers.merge(source.stem(), 1, Integer::sum);
      FileOutcome earlier = ledger.entry(source.location());
      if (earlier != null
          && earlier.outputStem != null
          && earlier.name.equals(source.name())
          && taken.add(earlier.outputStem + extension)) {
        stems.put(source.location(), earlier.outputStem);
        earlier.outputs.forEach(output -> taken.add(output.file));
      }
    }
    for (SourceFile source : converted) {
      if (sharers.getOrDefault(source.stem(), 0) == 1) {
        claim(source, source.stem());
      }
    }
    Map<String, Integer> copies = new HashMap<>();
    for (SourceFile source : converted) {
      boolean named = claim(source, source.name());
      while (!named) {
        named =
            claim(source, source.name() + "~" + (1 + copies.merge(source.name(), 1, Integer::sum)));
      }
    }
  }

  private boolean claim(SourceFile source, String stem) {
    if (!stems.containsKey(source.location()) && taken.add(stem + extension)) {
      stems.put(source.location(), stem);
    }
    return stems.containsKey(source.location());
  }

  /** An input may lie in the output folder, itself or behind a link. */
  private void reserveIfBelow(String folder, String location) {
    String real = location;
    if (!Storage.isRemote(location)) {
      try {
        real = Storage.path(location).toRealPath().toString();
      } catch (IOException e) {
        // It is not there, so it cannot be overwritten; reading it will fail and say so.
      }
    }
    for (String form : List.of(location, real)) {
      if (form.startsWith(folder)) {
        inputs.add(form.substring(folder.length()));
      }
    }
  }

  String stem(SourceFile source) {
    return stems.getOrDefault(source.location(), source.stem());
  }

  /** Returns what concerns one input: the names that start like its own. */
  Claims claims(SourceFile source) {
    String stem = stem(source);
    Claims claims = new Claims();
    claims.present.addAll(ledger.presentNames().subSet(stem + ".", stem + "/"));
    claims.reserved.addAll(taken.subSet(stem + ".", stem + "/"));
    claims.reserved.remove(stem + extension);
    FileOutcome earlier = ledger.entry(source.location());
    if (earlier != null) {
      claims.ownOutputsOf(earlier);
      claims.reserved.removeIf(name -> claims.own.containsKey(name) && !inputs.contains(name));
    }
    return claims;
  }

  /** Returns what concerns outputs that may have any name. */
  Claims claimsOfAll() {
    Claims claims = new Claims();
    claims.present.addAll(ledger.presentNames());
    claims.reserved.addAll(taken);
    return claims;
  }

  /** Returns what concerns a file that inputs share. */
  Claims claimsOfShared(String file) {
    Claims claims = new Claims();
    claims.present.addAll(ledger.presentNames().subSet(file, true, file, true));
    if (inputs.contains(file)) {
      claims.reserved.add(file);
    }
    return claims;
  }
}
