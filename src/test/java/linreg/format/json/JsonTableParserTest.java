package linreg.format.json;

import static org.assertj.core.api.Assertions.assertThat;

import linreg.testing.CommandTest;
import linreg.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files are written with ' for ". */
class JsonTableParserTest extends CommandTest {
  private Outcome run(String command, String json) {
    write("d.json", json.replace('\'', '"'));
    return run(command);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'count':3,'data':[{'x':1,'y':5},{'y':7,'x':2},{'x':4,'y':11}],'links':[{'rel':'next'}]}",
        "{'result':{'ok':true,'tags':['a'],'hits':[{'x':1,'y':5},{'x':2,'y':7},{'x':4,'y':11}]}}",
        "[{'page':1},[{'x':1,'y':5},{'x':2,'y':7},{'x':4,'y':11}]]",
        "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'x':1,'y':5},'geometry':{'type':'Point','coordinates':[0,1]}},{'properties':{'x':2,'y':7},'geometry':{'coordinates':[0,2]}},{'properties':{'x':4,'y':11},'geometry':null}]}",
        "{'x':{'0':1,'1':2,'2':4},'y':{'0':5,'2':11,'1':7}}",
        "{'x':{'a':1,'b':2,'c':4},'y':{'a':5,'b':7,'c':11}}",
        "{'7':{'x':1,'y':5},'9':{'x':2,'y':7},'12':{'x':4,'y':11}}",
        "{'columns':['x','y'],'index':[0,1,2],'data':[[1,5],[2,7],[4,11]]}",
        "{'schema':{'fields':[{'name':'index'},{'name':'x'},{'name':'y'}],'primaryKey':['index']},'data':[{'index':0,'x':1,'y':5},{'index':1,'x':2,'y':7},{'index':2,'x':4,'y':11}]}",
        "{'x':[1,2,4],\n'y':[5,7,11]}",
        "{'place':'here','units':{'x':'m'},'hourly':{'x':[1,2,4],'y':[5,7,11]}}",
        "[['x','y'],['1','5'],['2','7'],['4','11']]"
      })
  void findsTheTable(String json) {
    Outcome fit = run("train d.json --label y --json", json);
    assertOnLine(fit, "x");
    assertThat(fit.json().at("/rows/used").asInt()).isEqualTo(3);
  }

  @Test
  void ofSeveralTablesOneIsChosenByItsKey() {
    String json = "{'train':[{'x':1},{'x':2}],'test':[{'x':3}]}";
    run("clean d.json", json).failed(1, "tables under the keys train, test", "--member");
    assertThat(run("clean d.json --member test", json).numbers("x")).containsExactly(3);
    run("clean d.json --member other", json).failed(1, "no table under the key 'other'");
  }

  @Test
  void faultsAreLocated() {
    run("clean d.json", "{'x':[1,2,4],'y':[5,7]}").failed(1, "2 values under 'y', but 3");
    run("clean d.json", "{'columns':['x','y'],'data':[[1,5],\n[2]]}")
        .failed(1, "line 2 has a row of 1 value");
    run("clean d.json", "{'data':[{'x':1},\n{'x':}]}").failed(1, "line 2 is not valid JSON");
  }

  @Test
  void rowsThatHoldListsStayRows() {
    assertThat(run("clean d.json", "{'x':1,'tags':[{'a':1}]}\n{'x':2,'tags':[]}\n").numbers("x"))
        .containsExactly(1, 2);
    assertThat(run("clean d.json", "{'x':1,'tags':['a','b']}").numbers("x")).containsExactly(1);
  }
}
