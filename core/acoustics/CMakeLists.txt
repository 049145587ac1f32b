cenote_library(acoustics SOURCES beamformer.cpp detector.cpp matched_filter.cpp PUBLIC cenote_dive)
