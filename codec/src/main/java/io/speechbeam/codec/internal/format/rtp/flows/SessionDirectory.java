package io.speechbeam.codec.internal.format.rtp.flows;

import io.speechbeam.codec.internal.format.rtp.packets.Address;
import io.speechbeam.codec.internal.format.rtp.packets.Bytes;
import io.speechbeam.codec.internal.format.rtp.packets.Endpoint;
import java.util.ArrayList;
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
  private static final int ANY_PORT = -1;
  private static final Pattern SPACES = Pattern.compile("[ \t]+");
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,5}");
  private static final Pattern RTPMAP =
      Pattern.compile("a=rtpmap: ?([0-9]{1,3}) +([a-z0-9._+-]{1,32})/([0-9]{1,7})(?:/([0-9]+))?");
  private static final Pattern FMTP = Pattern.compile("a=fmtp: ?([0-9]{1,3}) ");
  private static final Pattern AMR_OPTION =
      Pattern.compile("[ ;](octet-align|crc|robust-sorting|interleaving) ?= ?([0-9]+)");
  private static final Pattern CALL_ID = Pattern.compile("(?:call-id|i) ?: *([!-~]{1,80})");

  private record Announcement(String call, Map<Integer, Declaration> types) {
    static final Announcement NONE = new Announcement("", Map.of());
  }

  private final Map<Endpoint, Announcement> announced = new LinkedHashMap<>();

  /** Most calls offer the same list, which is then held once. */
  private final Map<Map<Integer, Declaration>, Map<Integer, Declaration>> shared = new HashMap<>();

  private long edition;

  /** Returns a number that changes whenever a look-up may give something else. */
  long edition() {
    return edition;
  }

  /** Takes note of any session descriptions in what a host sent. */
  void scan(Address sender, Bytes packet) {
    int start = packet.indexOf("v=0");
    boolean endsLine = packet.octet(start + 3) == '\r' || packet.octet(start + 3) == '\n';
    if (start < 0 || (!endsLine && packet.indexOf("\nv=0") < 0)) {
      return;
    }
    String call = "";
    Address session = null;
    List<Media> sections = new ArrayList<>();
    String text = packet.text().toLowerCase(Locale.ROOT);
    // RTSP agrees on ports later, so its description stands for all that its sender streams.
    boolean rtsp = text.contains("rtsp/1.") || text.contains("\na=control:");
    Endpoint server = rtsp ? new Endpoint(sender, ANY_PORT) : null;
    for (String line : text.lines().toList()) {
      Matcher callId = CALL_ID.matcher(line);
      Media media = sections.isEmpty() ? null : sections.get(sections.size() - 1);
      if (line.endsWith("v=0") || callId.lookingAt()) {
        announce(server, call, sections);
        sections.clear();
        session = null;
        call = line.endsWith("v=0") ? call : callId.group(1);
      } else if (line.startsWith("m=")) {
        sections.add(new Media(SPACES.split(line.strip(), -1), session));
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
    announce(server, call, sections);
  }

  /** Returns what is known of a type. The receiver chooses the numbers; senders mostly agree. */
  Declaration find(FlowKey flow, int type) {
    Endpoint server = new Endpoint(flow.source().address(), ANY_PORT);
    for (Endpoint endpoint : List.of(flow.destination(), flow.source(), server)) {
      Declaration found = announced.getOrDefault(endpoint, Announcement.NONE).types.get(type);
      if (found != null) {
        return found;
      }
    }
    return Declaration.NONE;
  }

  /** Returns the SIP call in which either end of a flow was announced, or nothing. */
  String call(FlowKey flow) {
    Announcement sender = announced.getOrDefault(flow.source(), Announcement.NONE);
    return announced.getOrDefault(flow.destination(), sender).call;
  }

  /** Sections that share an endpoint are merged; where they clash over a type, audio has it. */
  private void announce(@Nullable Endpoint server, String call, List<Media> sections) {
    Map<Endpoint, Map<Integer, Declaration>> merged = new LinkedHashMap<>();
    for (Media media : sections) {
      for (Endpoint endpoint : media.endpoints(server)) {
        Map<Integer, Declaration> types = merged.computeIfAbsent(endpoint, e -> new HashMap<>());
        if (types.size() < MAX_TYPES) {
          media.types.forEach((type, next) -> types.merge(type, next, SessionDirectory::merge));
        }
      }
    }
    merged.forEach((endpoint, types) -> announce(endpoint, call, types));
  }

  private void announce(Endpoint endpoint, String call, Map<Integer, Declaration> types) {
    if (shared.size() == MAX_SHARED) {
      shared.clear();
    }
    announced.remove(endpoint);
    announced.put(
        endpoint, new Announcement(call, shared.computeIfAbsent(Map.copyOf(types), same -> same)));
    if (announced.size() > MAX_ENDPOINTS) {
      announced.remove(announced.keySet().iterator().next());
    }
    edition++;
  }

  private static Declaration merge(Declaration first, Declaration second) {
    Declaration kept = second.isAudio() || !first.isAudio() ? second : first;
    return first.offersEncryption() || second.offersEncryption() ? kept.secured() : kept;
  }

  /** One {@code m=} line and what follows it. */
  private static final class Media {
    final Map<Integer, Declaration> types = new HashMap<>();
    private final int port;
    @Nullable Address address;

    Media(String[] words, @Nullable Address address) {
      this.address = address;
      this.port = words.length < 4 ? -1 : number(words[1].split("/", -1)[0]);
      for (int i = 3; i < words.length && types.size() < MAX_TYPES; i++) {
        boolean audio = words[0].equals("m=audio");
        types.put(
            number(words[i]), new Declaration(audio, "", 0, false, "", words[2].contains("savp")));
      }
    }

    List<Endpoint> endpoints(@Nullable Endpoint server) {
      List<Endpoint> endpoints = new ArrayList<>();
      if (server != null) {
        endpoints.add(server);
      }
      if (address != null && port > 0) {
        endpoints.add(new Endpoint(address, port));
      }
      return types.isEmpty() ? List.of() : endpoints;
    }

    void readAttribute(String line) {
      Matcher rtpmap = RTPMAP.matcher(line);
      Matcher fmtp = FMTP.matcher(line);
      if (rtpmap.lookingAt()) {
        types.computeIfPresent(number(rtpmap.group(1)), (type, known) -> named(known, rtpmap));
      } else if (fmtp.lookingAt()) {
        types.computeIfPresent(number(fmtp.group(1)), (type, known) -> withOptions(known, line));
      } else if (line.startsWith("a=crypto:") || line.startsWith("a=zrtp-hash:")) {
        types.replaceAll((type, known) -> known.secured());
      }
    }

    private static Declaration named(Declaration known, Matcher rtpmap) {
      boolean mono = rtpmap.group(4) == null || rtpmap.group(4).equals("1");
      String encoding = rtpmap.group(2).toUpperCase(Locale.ROOT);
      return known.named(
          encoding, Integer.parseInt(rtpmap.group(3)), mono ? "" : "several channels");
    }

    /** The options of RFC 4867 section 8.1 that change the layout. */
    private static Declaration withOptions(Declaration known, String line) {
      Declaration changed = known.aligned(false);
      for (Matcher option = AMR_OPTION.matcher(line); option.find(); ) {
        if (!option.group(2).equals("0")) {
          String obstacle =
              option.group(1).equals("octet-align") ? "" : "the option " + option.group(1);
          changed = changed.aligned(true).named(known.encoding(), known.clockRate(), obstacle);
        }
      }
      return changed;
    }

    private static int number(String text) {
      return NUMBER.matcher(text).matches() ? Integer.parseInt(text) : -1;
    }
  }
}
