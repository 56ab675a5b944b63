package io.speechbeam.pipelines;

import java.util.List;

/** The commands, in the order of the help. A command's class is loaded only when it is needed. */
final class Commands {
  static final List<String> NAMES =
      List.of(
          "transcode", //
          "convert", //
          "inspect", //
          "compare", //
          "study", //
          "stream", //
          "play", //
          "collect" //
          );

  private Commands() {}

  static Object create(String name) {
    return switch (name) {
      case "transcode" -> new io.speechbeam.pipelines.transcode.TranscodeCommand();
      case "convert" -> new io.speechbeam.pipelines.convert.ConvertCommand();
      case "inspect" -> new io.speechbeam.pipelines.convert.InspectCommand();
      case "compare" -> new io.speechbeam.pipelines.study.CompareCommand();
      case "study" -> new io.speechbeam.pipelines.study.StudyCommand();
      case "stream" -> new io.speechbeam.pipelines.stream.StreamCommand();
      case "play" -> new io.speechbeam.pipelines.stream.PlayCommand();
      case "collect" -> new io.speechbeam.pipelines.stream.CollectCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }
}
