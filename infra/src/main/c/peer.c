/*
 * The peer in the speed table: Debian's opencore-amr and libgsm behind the least possible program,
 * so that the libraries are measured and not a tool around them.
 *
 *   peer amr-encode IN OUT MODE DTX | amr-decode IN OUT | gsm-encode IN OUT | gsm-decode IN OUT
 */
#include <gsm.h>
#include <opencore-amrnb/interf_dec.h>
#include <opencore-amrnb/interf_enc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLES = 160, GSM_BYTES = 33 };

static const char AMR_MAGIC[] = "#!AMR\n";
static const size_t AMR_BYTES[16] = {12, 13, 15, 17, 19, 20, 26, 31, 5};

int main(int argc, char **argv) {
  FILE *in = argc > 3 ? fopen(argv[2], "rb") : NULL;
  FILE *out = in ? fopen(argv[3], "wb") : NULL;
  short pcm[SAMPLES];
  unsigned char frame[64];
  if (!out) {
    return 2;
  }
  setvbuf(in, NULL, _IOFBF, 1 << 16);
  setvbuf(out, NULL, _IOFBF, 1 << 16);
  if (!strcmp(argv[1], "amr-encode") && argc == 6) {
    void *encoder = Encoder_Interface_init(atoi(argv[5]));
    enum Mode mode = atoi(argv[4]);
    fputs(AMR_MAGIC, out);
    while (fread(pcm, sizeof pcm, 1, in)) {
      fwrite(frame, Encoder_Interface_Encode(encoder, mode, pcm, frame, 0), 1, out);
    }
  } else if (!strcmp(argv[1], "amr-decode")) {
    void *decoder = Decoder_Interface_init();
    fseek(in, strlen(AMR_MAGIC), SEEK_SET);
    while (fread(frame, 1, 1, in)) {
      size_t length = AMR_BYTES[frame[0] >> 3 & 15];
      if (fread(frame + 1, 1, length, in) != length) {
        return 1;
      }
      Decoder_Interface_Decode(decoder, frame, pcm, 0);
      fwrite(pcm, sizeof pcm, 1, out);
    }
  } else if (!strcmp(argv[1], "gsm-encode")) {
    gsm coder = gsm_create();
    while (fread(pcm, sizeof pcm, 1, in)) {
      gsm_encode(coder, pcm, frame);
      fwrite(frame, GSM_BYTES, 1, out);
    }
  } else if (!strcmp(argv[1], "gsm-decode")) {
    gsm coder = gsm_create();
    while (fread(frame, GSM_BYTES, 1, in) && gsm_decode(coder, frame, pcm) == 0) {
      fwrite(pcm, sizeof pcm, 1, out);
    }
  } else {
    return 2;
  }
  return fclose(out) != 0;
}
