function mpc = sierra
%SIERRA  An invented network of eight buses at 230 and 115 kV, at its maximum demand and without the service.

mpc.version = '2';
mpc.baseMVA = 100;

%	bus_i	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	1	3	0	0	0	0	1	1	0	230	1	1.05	0.95;	% Puerto
	2	1	90	25	0	0	1	1	0	230	1	1.05	0.95;	% Llano
	3	2	160	45	0	0	2	1	0	230	1	1.05	0.95;	% Valle
	4	1	30	8	0	0	1	1	0	115	1	1.05	0.95;	% Llano
	5	1	55	15	0	20	2	1	0	115	1	1.05	0.95;	% Valle
	6	1	6	2	0	0	1	1	0	115	1	1.05	0.95;	% Sierra, where the plant connects
	7	1	35	10	0	10	2	1	0	115	1	1.05	0.95;	% Parque
	8	1	18	5	0	0	2	1	0	115	1	1.05	0.95;	% Ribera
];

%	bus	Pg	Qg	Qmax	Qmin	Vg	mBase	status	Pmax	Pmin
mpc.gen = [
	1	300	0	200	-120	1.03	100	1	450	60;
	3	100	0	120	-60	1.01	100	1	180	20;
];

%	fbus	tbus	r	x	b	rateA	rateB	rateC	ratio	angle	status
mpc.branch = [
	1	2	0.0090	0.0720	0.140	250	0	0	0	0	1;
	1	2	0.0090	0.0720	0.140	250	0	0	0	0	1;
	1	3	0.0190	0.1530	0.300	250	0	0	0	0	1;
	2	3	0.0110	0.0860	0.170	250	0	0	0	0	1;
	2	4	0.0020	0.0800	0	125	0	0	0.98	0	1;
	3	5	0.0020	0.0800	0	125	0	0	0.98	0	1;
	4	6	0.0400	0.1450	0.018	90	0	0	0	0	1;
	6	7	0.0550	0.2000	0.025	90	0	0	0	0	1;
	5	7	0.0250	0.0900	0.011	90	0	0	0	0	1;
	5	8	0.0300	0.1090	0.014	90	0	0	0	0	1;
];

%	2	startup	shutdown	n	c2	c1	c0, in pesos an hour
mpc.gencost = [
	2	0	0	3	0.45	620	0;
	2	0	0	3	1.20	680	0;
];
