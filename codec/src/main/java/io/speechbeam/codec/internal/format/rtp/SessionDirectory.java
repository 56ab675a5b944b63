package io.speechbeam.codec.internal.format.rtp;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The payload types that each endpoint last announced in SDP (RFC 8866). SDP is recognised by its
 * own first line, so the protocol around it may be SIP, MGCP, Megaco or RTSP.
 */
final class SessionDirectory {
  /** Streams look their types up as they start, so only calls being set up have to fit. */
  private static final int MAX_ENDPOINTS = 20_000;

  private static final int MAX_TYPES = 32;
  private static final int MAX_SHARED = 1000;
  private static final Pattern SPACES = Pattern.compile("[ \t]+");
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,5}");
  private static final Pattern RTPMAP =
      Pattern.compile("a=rtpmap: ?([0-9]{1,3}) +([a-z0-9._+-]{1,32})/([0-9]{1,7})(?:/([0-9]+))?");
  private static final Pattern FMTP = Pattern.compile("a=fmtp: ?([0-9]{1,3}) ");
  private static final Pattern AMR_OPTION =
      Pattern.compile("[ ;](octet-align|crc|robust-sorting|interleaving) ?= ?([0-9]+)");

  private final Map<Endpoint, Map<Integer, Declaration>> announced = new LinkedHashMap<>();

  /** Most calls offer the same list, which is then held once. */
  private final Map<Map<Integer, Declaration>, Map<Integer, Declaration>> shared = new HashMap<>();

  /** Takes note of any session descriptions in a packet. */
  void scan(Bytes packet) {
    int start = packet.indexOf("v=0");
    if (start < 0 || (packet.octet(start + 3) != '\r' && packet.octet(start + 3) != '\n')) {
      start = packet.indexOf("\nv=0");
    }
    if (start < 0) {
      return;
    }
    Address session = null;
    Media media = null;
    for (String line : packet.from(start).text().toLowerCase(Locale.ROOT).lines().toList()) {
      if (line.startsWith("v=") || line.startsWith("m=")) {
        announce(media);
        session = line.startsWith("v=") ? null : session;
        media = line.startsWith("v=") ? null : new Media(SPACES.split(line.strip(), -1), session);
      } else if (line.startsWith("c=")) {
        String[] words = SPACES.split(line.strip(), -1);
        Address address = Address.parse(words[words.length - 1].split("/", -1)[0]);
        if (media == null) {
          session = address;
        } else {
          media.address = address;
        }
      } else if (media != null) {
        media.readAttribute(line);
      }
    }
    announce(media);
  }

  /** Returns what is known of a type. The receiver chooses the numbers; senders mostly agree. */
  Declaration find(FlowKey flow, int type) {
    for (Endpoint endpoint : List.of(flow.destination(), flow.source())) {
      Declaration found = announced.getOrDefault(endpoint, Map.of()).get(type);
      if (found != null) {
        return found;
      }
    }
    return Declaration.NONE;
  }

  private void announce(@Nullable Media media) {
    if (media == null || media.address == null || media.port <= 0 || media.types.isEmpty()) {
      return;
    }
    if (shared.size() == MAX_SHARED) {
      shared.clear();
    }
    Endpoint endpoint = new Endpoint(media.address, media.port);
    announced.remove(endpoint);
    announced.put(endpoint, shared.computeIfAbsent(Map.copyOf(media.types), types -> types));
    if (announced.size() > MAX_ENDPOINTS) {
      announced.remove(announced.keySet().iterator().next());
    }
  }

  /** One {@code m=} line and what follows it. */
  private static final class Media {
    final Map<Integer, Declaration> types = new HashMap<>();
    final int port;
    @Nullable Address address;

    Media(String[] words, @Nullable Address address) {
      this.address = address;
      this.port = words.length < 4 ? -1 : number(words[1].split("/", -1)[0]);
      for (int i = 3; i < words.length && types.size() < MAX_TYPES; i++) {
        String obstacle =
            !words[0].equals("m=audio")
                ? "video or other media that is not audio"
                : words[2].contains("savp") ? "encrypted payloads (SRTP)" : "";
        types.put(number(words[i]), new Declaration("", false, obstacle));
      }
    }

    void readAttribute(String line) {
      Matcher rtpmap = RTPMAP.matcher(line);
      Matcher fmtp = FMTP.matcher(line);
      if (rtpmap.lookingAt()) {
        types.computeIfPresent(number(rtpmap.group(1)), (type, known) -> named(known, rtpmap));
      } else if (fmtp.lookingAt()) {
        types.computeIfPresent(number(fmtp.group(1)), (type, known) -> withOptions(known, line));
      }
    }

    private static Declaration named(Declaration known, Matcher rtpmap) {
      String encoding = rtpmap.group(2).toUpperCase(Locale.ROOT);
      String obstacle = known.obstacle();
      if (obstacle.isEmpty() && !PayloadFormat.forEncoding(encoding).isEmpty()) {
        if (!rtpmap.group(3).equals("8000")) {
          obstacle = encoding + " at " + rtpmap.group(3) + " Hz";
        } else if (rtpmap.group(4) != null && !rtpmap.group(4).equals("1")) {
          obstacle = encoding + " with several channels";
        }
      }
      return new Declaration(encoding, known.octetAligned(), obstacle);
    }

    /** The options of RFC 4867 section 8.1 that change the layout. */
    private static Declaration withOptions(Declaration known, String line) {
      boolean aligned = false;
      String obstacle = known.obstacle();
      for (Matcher option = AMR_OPTION.matcher(line); option.find(); ) {
        boolean on = !option.group(2).equals("0");
        aligned |= on;
        if (on && obstacle.isEmpty() && !option.group(1).equals("octet-align")) {
          obstacle = "AMR with the option " + option.group(1);
        }
      }
      return new Declaration(known.encoding(), aligned, obstacle);
    }

    private static int number(String text) {
      return NUMBER.matcher(text).matches() ? Integer.parseInt(text) : -1;
    }
  }
}
