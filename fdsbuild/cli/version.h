#ifndef CLI_VERSION_H
#define CLI_VERSION_H

#define FDSBUILD_VERSION "2.0.0"

#endif
