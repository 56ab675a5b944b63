package io.speechbeam.pipelines.study;

import static java.util.Objects.requireNonNull;

import io.speechbeam.transforms.files.SourceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Makes the {@link Entry}s of a few files whose names start alike. */
final class Pairing {
  private Pairing() {}

  /** Returns what is equal for an input and all that could be its partners. */
  static String key(SourceFile file) {
    String name = Entry.withoutRole(file).name();
    int dot = name.indexOf('.', name.lastIndexOf('/') + 2);
    return dot < 0 ? name : name.substring(0, dot);
  }

  /** Takes inputs, and degraded files that have their roles, in any order. */
  static List<List<SourceFile>> entries(Iterable<SourceFile> files, boolean keepsAudio) {
    Map<String, List<SourceFile>> byRole = new TreeMap<>();
    files.forEach(
        file -> byRole.computeIfAbsent(Entry.role(file), role -> new ArrayList<>()).add(file));
    byRole.values().forEach(list -> list.sort(Comparator.comparing(SourceFile::name)));
    List<SourceFile> inputs = byRole.getOrDefault("", List.of());
    byRole.remove("");
    Map<String, List<SourceFile>> entries = new TreeMap<>();
    inputs.forEach(input -> entries.put(input.name(), new ArrayList<>(List.of(input))));
    List<List<SourceFile>> unpaired = new ArrayList<>();
    for (List<SourceFile> degraded : byRole.values()) {
      pair(inputs, degraded, entries).forEach(file -> unpaired.add(List.of(file)));
    }
    for (SourceFile input : inputs) {
      List<SourceFile> owner = entries.get(input.name() + ".wav");
      if (keepsAudio && owner != null && !input.name().endsWith(".wav") && !input.isSidecar()) {
        requireNonNull(entries.get(input.name())).add(Entry.asRival(owner.get(0)));
      }
    }
    unpaired.addAll(0, entries.values());
    return unpaired;
  }

  /**
   * Adds each degraded file of one condition to its input's entry, and returns those left over. The
   * partner of {@code a.wav} is {@code a.wav}, or else such as {@code a.wav.amr}, or else such as
   * {@code a.amr}. Where two files have the same claim, neither is taken.
   */
  private static List<SourceFile> pair(
      List<SourceFile> inputs, List<SourceFile> degraded, Map<String, List<SourceFile>> entries) {
    List<SourceFile> waiting = new ArrayList<>(inputs);
    waiting.removeIf(SourceFile::isSidecar);
    List<SourceFile> left = new ArrayList<>(degraded);
    for (int round = 0; round < 3; round++) {
      Map<String, List<SourceFile>> wanted = index(waiting, round < 2);
      Set<SourceFile> taken = new HashSet<>();
      index(left, round < 1)
          .forEach(
              (name, offered) -> {
                List<SourceFile> takers = wanted.getOrDefault(name, List.of());
                if (offered.size() == 1 && takers.size() == 1) {
                  requireNonNull(entries.get(takers.get(0).name())).addAll(offered);
                  taken.addAll(List.of(offered.get(0), takers.get(0)));
                }
              });
      waiting.removeIf(taken::contains);
      left.removeIf(taken::contains);
    }
    return left;
  }

  private static Map<String, List<SourceFile>> index(List<SourceFile> files, boolean wholeNames) {
    return files.stream()
        .collect(
            Collectors.groupingBy(
                file ->
                    wholeNames ? Entry.withoutRole(file).name() : Entry.withoutRole(file).stem()));
  }
}
