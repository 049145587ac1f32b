#include "core/geometry/geodesy.h"

#include <GeographicLib/LocalCartesian.hpp>

namespace cenote {
namespace {

GeographicLib::LocalCartesian tangentPlaneAt(const GeoPoint& origin) {
    return {origin.latitude.degrees(), origin.longitude.degrees()};
}

} // namespace

WorldVector toLocal(const GeoPoint& origin, const GeoPoint& place) {
    double east = 0;
    double north = 0;
    double up = 0;
    tangentPlaneAt(origin).Forward(place.latitude.degrees(), place.longitude.degrees(), 0, east, north, up);
    return {north, east, 0};
}

GeoPoint toGeographic(const GeoPoint& origin, const WorldVector& position) {
    double latitude = 0;
    double longitude = 0;
    double height = 0;
    tangentPlaneAt(origin).Reverse(position.y(), position.x(), 0, latitude, longitude, height);
    return {degrees(latitude), degrees(longitude)};
}

} // namespace cenote
