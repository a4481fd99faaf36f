/** Inputs with what imports did not read before security limits. Stored checkpoints were made from exactly these. */
import { CASE } from "./matpower-case.ts";

export const RATED_CASE = `${CASE}mpc.branch(1, 7:8) = [80 95];\n`;

export const RATED_RTS = {
  "bus.csv": "Bus ID,MW Load,Area\n1,0,1\n2,100,1\n",
  "branch.csv":
    "UID,From Bus,To Bus,R,X,Cont Rating,LTE Rating,STE Rating,Perm OutRate,Duration\nA,1,2,0.01,0.1,70,80,90,20,40\nB,1,2,0.01,0.1,70,80,90,20,40\n",
  "gen.csv":
    "GEN UID,Bus ID,Unit Type,PMax MW,PMin MW,Fuel Price $/MMBTU,Output_pct_0,Output_pct_1,HR_avg_0,HR_incr_1,FOR,MTTR Hr\nG,1,CT,200,50,2,0.25,1,10000,10000,0.2,50\n",
};

export const VARYING_PYPSA = {
  "network.csv": "name\nGrid\n",
  "buses.csv": "name,v_nom\nHill,200\nTown,200\n",
  "snapshots.csv": `,snapshot\n${[0, 1, 2, 3].map((hour) => `${hour},2030-01-01 0${hour}:00:00\n`).join("")}`,
  "loads.csv": "name,bus\nHomes,Town\n",
  "loads-p_set.csv": ",Homes\n0,100\n1,100\n2,120\n3,120\n",
  "generators.csv": "name,bus,p_nom,marginal_cost\nCoal,Hill,200,10\nGas,Town,200,50\n",
  "storage_units.csv": "name,bus,p_nom\nBattery,Town,5\n",
  "lines.csv": "name,bus0,bus1,x,s_nom\nTie,Hill,Town,10,50\n",
  "lines-s_max_pu.csv": ",Tie\n0,1\n1,0.6\n2,0.8\n3,1\n",
  "links.csv": "name,bus0,bus1,p_nom,marginal_cost\nCable,Hill,Town,40,3\n",
  "links-p_max_pu.csv": ",Cable\n0,0.5\n1,1\n2,1\n3,0.75\n",
};
