// Two displays, and pictures of them. In sRGB a pixel's colour tells its display and its place on it.
// An image is in its display's own colours, so the only way to its pixels is to draw it on an sRGB canvas.

static const CGRect DISPLAYS[] = {{{0, 0}, {1440, 900}}, {{-1920, -200}, {1920, 1080}}};

uint32_t CGMainDisplayID(void) { return 1; }
CGRect CGDisplayBounds(uint32_t display) { return DISPLAYS[display - 1]; }

int32_t CGGetDisplaysWithPoint(CGPoint point, uint32_t most, uint32_t *displays, uint32_t *count) {
  *count = 0;
  for (int index = 0; index < 2; index++) {
    double x = point.x - DISPLAYS[index].origin.x, y = point.y - DISPLAYS[index].origin.y;
    if (x >= 0 && y >= 0 && x < DISPLAYS[index].size.width && y < DISPLAYS[index].size.height) *displays = index + 1, *count = 1;
  }
  return 0;
}

bool CGPreflightScreenCaptureAccess(void) { return !server->mayNotSee; }
bool CGRequestScreenCaptureAccess(void) { return !server->mayNotSee; }

int32_t CGGetActiveDisplayList(uint32_t most, uint32_t *displays, uint32_t *count) { return displays[0] = 1, displays[1] = 2, *count = 2, 0; }

/** The area is in points. A PNG file is read only when its image is drawn. */
typedef struct { uint32_t display; CGRect area; char file[256]; } Image;
typedef struct { size_t width, height, rowBytes; uint8_t bytes[]; } Canvas;

/** The first display is a Retina one. */
static size_t scaleOf(Image *image) { return image->display == 1 ? 2 : 1; }
size_t CGImageGetWidth(Image *image) { return scaleOf(image) * image->area.size.width; }
size_t CGImageGetHeight(Image *image) { return scaleOf(image) * image->area.size.height; }

Image *CGDisplayCreateImageForRect(uint32_t display, CGRect area) {
  if (server->lacksQuickPicture || area.origin.x < 0 || area.origin.y < 0 || area.size.width < 1 || area.size.height < 1) return NULL;
  return memcpy(create(sizeof(Image)), &(Image){display, area}, sizeof(Image));
}

char *CGDataProviderCreateWithFilename(const char *file) { return access(file, R_OK) ? NULL : strcpy(create(256), file); }

/** What the stand-in for `screencapture` writes is the area that it was asked for, in the desktop's coordinates. */
Image *CGImageCreateWithPNGDataProvider(const char *file, const double *decode, bool interpolates, int intent) {
  Image *image = create(sizeof *image);
  CGRect *area = &image->area;
  uint32_t count;
  FILE *png = fopen(strcpy(image->file, file), "r");
  require(fscanf(png, "-R%lf,%lf,%lf,%lf", &area->origin.x, &area->origin.y, &area->size.width, &area->size.height) == 4, __func__);
  fclose(png);
  CGGetDisplaysWithPoint(area->origin, 1, &image->display, &count);
  require(count, "a picture of no display");
  area->origin.x -= DISPLAYS[image->display - 1].origin.x, area->origin.y -= DISPLAYS[image->display - 1].origin.y;
  return image;
}

const void *kCGColorSpaceSRGB = "kCGColorSpaceSRGB";
const void *CGColorSpaceCreateWithName(const void *name) { return name == kCGColorSpaceSRGB ? &kCGColorSpaceSRGB : NULL; }

// Rows are padded.
Canvas *CGBitmapContextCreate(void *data, size_t width, size_t height, size_t bits, size_t rowBytes, void *colours, uint32_t layout) {
  enum { NONE_SKIP_FIRST = 6, LITTLE_32 = 2 << 12 };
  require(colours == &kCGColorSpaceSRGB, "pixels are not converted to sRGB");
  require(!data && !rowBytes && bits == 8 && layout == (NONE_SKIP_FIRST | LITTLE_32), __func__);
  rowBytes = (4 * width / 64 + 1) * 64;
  Canvas *canvas = create(sizeof *canvas + rowBytes * height);
  return *canvas = (Canvas){width, height, rowBytes}, canvas;
}
void *CGBitmapContextGetData(Canvas *canvas) { return canvas->bytes; }
size_t CGBitmapContextGetBytesPerRow(Canvas *canvas) { return canvas->rowBytes; }

void CGContextDrawImage(Canvas *canvas, CGRect to, Image *image) {
  require(!*image->file || !access(image->file, R_OK), "an image's file is removed before it is drawn");
  require(!to.origin.x && !to.origin.y && to.size.width == CGImageGetWidth(image) && to.size.height == CGImageGetHeight(image), "an image is scaled");
  CGPoint corner = image->area.origin;
  for (size_t y = 0, scale = scaleOf(image); y < canvas->height; y++)
    for (size_t x = 0; x < canvas->width; x++)
      memcpy(canvas->bytes + y * canvas->rowBytes + 4 * x, (uint8_t[]){(int)corner.y + y / scale, (int)corner.x + x / scale, image->display, 255}, 4);
}
