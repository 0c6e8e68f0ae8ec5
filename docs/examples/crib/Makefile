# A tool crib's stock program, as it might have been written in 1986.
CC = vmscc
FC = vmsfortran
CFLAGS = -O2 -MMD
# On VMS a routine has the same name in both languages.
FFLAGS = -O2 -fno-underscoring

OBJECTS = CRIB.o STOCK.o VERBS.o REPORT.o crib_msg.o

all: crib crib.hlb

crib: $(OBJECTS)
	$(FC) $(LDFLAGS) -o $@ $(OBJECTS)

%.o: %.FOR CRIB.INC crib_msg.inc
	$(FC) $(FFLAGS) -c $<

%.o: %.C
	$(CC) $(CFLAGS) -c $<

crib_msg.c crib_msg.inc &: CRIB.MSG
	vmsrtl message --compile $<

crib.hlb: CRIB.HLP
	rm -f $@
	vmsrtl library create $@ $<

clean:
	rm -f crib crib.hlb crib_msg.* *.o *.d

.PHONY: all clean
-include $(wildcard *.d)
