#ifndef CLI_VERSION_H
#define CLI_VERSION_H

#define FDSBUILD_VERSION "1.0.0"

#endif
