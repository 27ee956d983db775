export { netcdfFormat } from "./netcdf/netcdf-format.js";
