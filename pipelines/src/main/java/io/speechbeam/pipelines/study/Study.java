package io.speechbeam.pipelines.study;

import io.speechbeam.transforms.channel.Condition;
import io.speechbeam.transforms.quality.internal.Protocol;
import io.speechbeam.transforms.storage.Storage;
import java.util.List;

/**
 * What the user asked for.
 *
 * @param output the absolute location of the folder of results
 * @param command the command line that says all this
 */
record Study(Corpus corpus, Protocol protocol, String output, String command) {
  String audioFolder() {
    return Storage.child(output, "audio");
  }

  List<String> conditionNames() {
    return protocol.conditions().stream().map(Condition::name).toList();
  }
}
