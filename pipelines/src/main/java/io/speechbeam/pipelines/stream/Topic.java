package io.speechbeam.pipelines.stream;

import io.speechbeam.pipelines.cli.UsageException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Kafka topic and the servers that lead to it: {@code kafka://host:port[,host:port]/topic}. */
final class Topic {
  private static final String SCHEME = "kafka:";
  private static final String SERVER = "(?:[\\w.-]+|\\[[\\p{XDigit}:.]+]):[0-9]{1,5}";
  private static final Pattern URI =
      Pattern.compile("(?i)kafka://(" + SERVER + "(?:," + SERVER + ")*)/([\\w.-]{1,249})");

  final String servers;
  final String name;

  private Topic(String servers, String name) {
    this.servers = servers;
    this.name = name;
  }

  static boolean isTopic(String location) {
    return location.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
  }

  /** A mistaken URI is not repeated in the message, because it may hold a password. */
  static Topic parse(String option, String location) {
    Matcher uri = URI.matcher(location);
    if (!uri.matches()) {
      boolean hasSettings = location.contains("@") || location.contains("?");
      throw new UsageException(
          option
              + ": give a topic as kafka://host:port/topic"
              + (hasSettings ? ", and credentials and settings in --kafka-config" : ""));
    }
    return new Topic(uri.group(1), uri.group(2));
  }

  @Override
  public String toString() {
    return "kafka://" + servers + "/" + name;
  }
}
